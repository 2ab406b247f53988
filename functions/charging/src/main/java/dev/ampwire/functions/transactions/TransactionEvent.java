package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.metering.Timeline;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.samples.Sample;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.samples.SampleReadings;
import dev.ampwire.functions.samples.SignedSamples;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionCosts;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.TokenAuthorizer;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.Text;
import dev.ampwire.storage.Pending;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a 2.x event to its session. Events can come in any order, and whichever is first opens the session. */
public record TransactionEvent(
        Sessions sessions,
        EvseOccupancy occupancy,
        TokenAuthorizer authorizer,
        DriverAdmission drivers,
        SampleLog sampleLog)
        implements ActionHandler<TransactionEvent.Request> {
    /** A register reading this near an event is the reading at the event. */
    private static final Duration NEAR = Duration.ofSeconds(60);

    record Request(
            String eventType,
            @Nullable String timestamp,
            @Nullable String triggerReason,
            @Nullable Long seqNo,
            @Nullable Boolean offline,
            @Nullable Integer reservationId,
            Info transactionInfo,
            @Nullable Evse evse,
            @Nullable Presented idToken,
            @Nullable List<Sample.MeterValue> meterValue) {}

    record Response(
            @Nullable BigDecimal totalCost, @Nullable Object idTokenInfo) {}

    record Info(
            String transactionId,
            @Nullable String chargingState,
            @Nullable String stoppedReason) {}

    record Evse(@Nullable Integer id, @Nullable Integer connectorId) {}

    record Presented(@Nullable String idToken, @Nullable String type) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        Request event = payload.as(Request.class);
        String id = event.transactionInfo().transactionId();
        if (id.isBlank() || id.length() > Token.MAX_LENGTH) {
            throw new Refusal(
                    ErrorCode.PROPERTY,
                    "transactionInfo.transactionId must be 1 to " + Token.MAX_LENGTH + " characters");
        }
        if (!Set.of("Started", "Updated", "Ended").contains(event.eventType())) {
            throw new Refusal(ErrorCode.PROPERTY, "eventType must be Started, Updated or Ended");
        }
        return event;
    }

    @Override
    public Answer handle(Origin origin, Request event) {
        String transactionId = event.transactionInfo().transactionId();

        List<Sample> samples = Sample.of(origin, event.meterValue());
        StationTime time = origin.time(event.timestamp());
        IdToken token = event.idToken() == null
                ? null
                : new IdToken(
                        requireNonNullElse(event.idToken().idToken(), ""),
                        event.idToken().type());
        Authorization verdict = (token != null && "StopAuthorized".equals(event.triggerReason()))
                ? authorizer.recognize(origin.station(), token)
                : null;
        SessionFacts facts = facts(
                origin,
                event,
                samples,
                token != null && verdict != null && Driver.isNamedByStop(verdict, token, reason(event)));
        Sessions.Slot slot = new EventSessionFinder(sessions, origin, transactionId).find(facts, time);
        String sessionId = slot.sessionId();
        Integer evseId = facts.place() == null ? null : facts.place().evseId();
        if (token != null && verdict == null) {
            DriverAdmission.Admission admission =
                    drivers.admit(origin, token, sessionId, evseId, requireNonNullElse(event.seqNo(), 0L), time);
            verdict = admission.verdict();
            facts = facts.withDriver(admission.driver());
        }
        EvseRef place = facts.place() != null ? facts.place() : slot.facts().place();
        StartAndStop.Start start = slot.facts().ends().merge(facts.ends()).start();
        Optional<Session> before = occupancy.before(origin, sessionId, place, start == null ? null : start.stamp());
        facts = facts.withSurroundings(before.map(previous -> previous.asPreviousOf(requireNonNull(place)))
                        .orElse(null))
                .sampled(samples, SignedSamples.keysOf(origin.station(), place));
        Pending logged = sampleLog.append(
                origin, Optional.of(sessionId), new SampleLog.Source(evseId, transactionId, event.seqNo()), samples);
        Session session = sessions.record(origin, slot, transactionId, facts);
        logged.await();
        if (session.state() == Session.State.ACTIVE || event.eventType().equals("Started")) {
            occupancy.enter(origin, session, before);
        }
        // OCPP 2.0.1 I02 and I03: the answer carries the running cost, and at the end the final one.
        return Answer.of(new Response(
                SessionCosts.forDisplay(session).orElse(null),
                verdict == null ? null : verdict.info(origin.protocol())));
    }

    private static SessionFacts facts(Origin origin, Request event, List<Sample> samples, boolean namesDriver) {
        StationTime time = origin.time(event.timestamp());
        Evse evse = event.evse();
        EvseRef place = evse == null || evse.id() == null ? null : new EvseRef(evse.id(), evse.connectorId());
        StartAndStop ends = switch (event.eventType()) {
            case "Started" -> {
                Optional<Reading> register = register("Transaction.Begin", time, samples, Reading.ORDER);
                yield StartAndStop.of(new StartAndStop.Start(
                        time,
                        register.map(Reading::value).orElse(null),
                        event.reservationId(),
                        pluggedInAt(origin, place, event, time),
                        Text.clipOrNull(event.triggerReason(), 50),
                        null,
                        origin.stamp(),
                        origin.receivedAt(),
                        register.map(Reading::source).orElse(null),
                        null));
            }
            case "Ended" -> {
                Optional<Reading> register = register("Transaction.End", time, samples, Reading.ORDER.reversed());
                yield StartAndStop.of(new StartAndStop.Stop(
                        time,
                        register.map(Reading::value).orElse(null),
                        reason(event),
                        event.idToken() == null
                                ? null
                                : Text.clipOrNull(event.idToken().idToken(), Token.MAX_LENGTH),
                        origin.stamp(),
                        origin.receivedAt(),
                        register.map(Reading::source).orElse(null),
                        null,
                        namesDriver ? true : null));
            }
            default -> StartAndStop.NONE;
        };
        return SessionFacts.NONE
                .withPlace(place)
                .withEnds(ends)
                .withTimeline(Timeline.of(time.at(), state(event), event.seqNo(), origin.stamp()))
                .marked(Flag.OFFLINE, Boolean.TRUE.equals(event.offline()));
    }

    private static String reason(Request event) {
        return Text.clip(requireNonNullElse(event.transactionInfo().stoppedReason(), "Local"), 50);
    }

    /** The charging state, or what the trigger says in its place. */
    private static @Nullable String state(Request event) {
        String state = event.transactionInfo().chargingState();
        if (Timeline.DEAUTHORIZED.equals(event.triggerReason()) && !"Charging".equals(state)) {
            return Timeline.DEAUTHORIZED;
        }
        boolean pluggedLater = event.eventType().equals("Updated") && "CablePluggedIn".equals(event.triggerReason());
        return state == null && pluggedLater ? Timeline.CABLE_IN : state;
    }

    /** The reading that is marked as this end's, or else one that was taken at the event. */
    private static Optional<Reading> register(
            String context, StationTime event, List<Sample> samples, Comparator<Reading> order) {
        List<Sample> unmarked = context.equals("Transaction.End")
                ? samples.stream()
                        .filter(sample -> !sample.context().equals("Transaction.Begin"))
                        .toList()
                : samples;
        return SampleReadings.register(SampleReadings.in(context, samples)).stream()
                .min(order)
                .or(() -> SampleReadings.register(unmarked).stream()
                        .filter(reading ->
                                Duration.between(reading.at(), event.at()).abs().compareTo(NEAR) <= 0)
                        .min(order));
    }

    private static @Nullable Instant pluggedInAt(
            Origin origin, @Nullable EvseRef place, Request event, StationTime time) {
        if ("CablePluggedIn".equals(event.triggerReason())) {
            return time.at();
        }
        return place == null
                ? null
                : origin.station()
                        .connector(place.evseId(), requireNonNullElse(place.connectorId(), 1))
                        .map(Connector::pluggedInAt)
                        .orElse(null);
    }
}
