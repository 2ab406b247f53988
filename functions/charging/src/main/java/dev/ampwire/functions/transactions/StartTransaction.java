package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens a 1.6 session. A repeated start finds the session that the first one opened. */
public record StartTransaction(Sessions sessions, EvseOccupancy occupancy, DriverAdmission drivers)
        implements ActionHandler<StartTransaction.Request> {
    record Request(
            @Nullable Integer connectorId,
            @Nullable String idTag,
            @Nullable BigDecimal meterStart,
            @Nullable BigDecimal reservationId,
            @Nullable String timestamp) {
        String fingerprint() {
            return Keys.digest(
                    String.valueOf(connectorId),
                    Token.normal(String.valueOf(idTag)),
                    String.valueOf(timestamp),
                    String.valueOf(meterStart));
        }
    }

    record Started(int transactionId, Object idTagInfo) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        Request request = payload.as(Request.class);
        if (request.connectorId() == null && request.idTag() == null && request.meterStart() == null) {
            throw new Refusal(ErrorCode.OCCURRENCE, "connectorId, idTag and meterStart are required");
        }
        return request;
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        TransactionIds.Slot slot = new TransactionIds(sessions, origin, request.fingerprint()).find();
        String sessionId = Sessions.id(origin.ref(), origin.protocol(), slot.transactionId());
        DriverAdmission.Admission admission = drivers.admit(
                origin,
                new IdToken(requireNonNullElse(request.idTag(), ""), null),
                sessionId,
                request.connectorId(),
                0,
                origin.time(request.timestamp()));
        EvseRef place = request.connectorId() == null ? null : new EvseRef(request.connectorId(), 1);
        Optional<Session> before = occupancy.before(origin, sessionId, place, origin.stamp());
        SessionFacts facts = facts(origin, request, place, before)
                .withDriver(admission.driver())
                .marked(
                        Flag.REPEATED_START,
                        slot.earlier().filter(StartTransaction::couldBeReplayed).isPresent());
        Optional<Session> session = slot.session().isPresent()
                ? Optional.of(sessions.record(
                        origin, sessions.slot(origin, slot.transactionId()), slot.transactionId(), facts))
                : sessions.create(origin, slot.transactionId(), facts);
        if (session.isEmpty()) {
            // Another copy of this start got there first.
            return handle(origin, request);
        }
        occupancy.enter(origin, session.get(), before);
        return Answer.of(new Started(
                Integer.parseInt(slot.transactionId()), admission.verdict().info(Protocol.OCPP_16)));
    }

    /** The station is charging already, and its stop will be kept under this id for review. */
    @Override
    public Answer acknowledge(Origin origin, byte[] raw) {
        return Answer.of(new Started(
                TransactionIds.link(Keys.digest(raw), 0),
                Authorization.of(Authorization.Status.ACCEPTED, "").info(Protocol.OCPP_16)));
    }

    private static SessionFacts facts(
            Origin origin, Request request, @Nullable EvseRef place, Optional<Session> before) {
        Optional<Connector> connector =
                Optional.ofNullable(place).flatMap(known -> origin.station().connector(known.evseId(), 1));
        StationTime time = origin.time(request.timestamp());
        BigDecimal reservation = request.reservationId();
        return SessionFacts.NONE
                .withPlace(place)
                .withSurroundings(before.map(previous -> previous.asPreviousOf(requireNonNull(place)))
                        .orElse(null))
                .withEnds(StartAndStop.of(new StartAndStop.Start(
                        time,
                        Decimals.plainOrNull(request.meterStart()),
                        TransactionIds.isReal(reservation)
                                ? requireNonNull(reservation).intValue()
                                : null,
                        connector.map(Connector::pluggedInAt).orElse(null),
                        null,
                        request.fingerprint(),
                        origin.stamp(),
                        origin.receivedAt(),
                        null,
                        connector
                                .filter(known -> isOfThisCharge(known, origin, before))
                                .map(known -> status(known, time, origin))
                                .orElse(null))));
    }

    /** Whether the connector's status came before this start, and after the end of the session before it. */
    private static boolean isOfThisCharge(Connector connector, Origin origin, Optional<Session> before) {
        return origin.stamp().isAfter(connector.stamp())
                && before.map(previous -> previous.facts().ends().stop())
                        .filter(stop -> stop.stamp().isAfter(connector.stamp()))
                        .isEmpty();
    }

    /** An undated status is placed by how long before the start it came. */
    private static StartAndStop.Status status(Connector connector, StationTime start, Origin origin) {
        StationTime time = connector.time();
        return time.believable() && start.believable()
                ? new StartAndStop.Status(
                        connector.status(),
                        time.at(),
                        Duration.between(time.at(), connector.receivedAt())
                                        .abs()
                                        .toMinutes()
                                < 2)
                : new StartAndStop.Status(
                        connector.status(),
                        start.at().minus(Duration.between(connector.receivedAt(), origin.receivedAt())),
                        false);
    }

    /** With a working clock, or a meter that has moved on, an equal start is more likely a station replaying its queue. */
    private static boolean couldBeReplayed(Session earlier) {
        StartAndStop.Start start = requireNonNull(earlier.facts().ends().start());
        BigDecimal energy = earlier.assessment().energy().wh();
        return start.time().believable()
                || (start.meterWh() != null && start.meterWh().signum() > 0 && energy != null && energy.signum() > 0);
    }
}
