package dev.ampwire.functions.sessions;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The sessions' records. An id is a digest of the station followed by one of the transaction id, so a message and an API
 * request both lead straight to the record, and a station's sessions share a partition that can be read consistently.
 */
public record Sessions(SessionOffers offers, Records records, Settings settings, Clock clock) {
    public static final Kind<Session> KIND = new Kind<>(
                    "session", Session.class, session -> key(session.station().tenant(), session.id()))
            .memoized()
            .ordered(Sessions::position)
            .listed(Sessions::places)
            .due(session -> Optional.ofNullable(session.settleBy()));

    private static final int STATION_DIGITS = 18;
    private static final int ID_DIGITS = 36;
    private static final Pattern ID = Pattern.compile("[0-9a-f]{" + ID_DIGITS + "}");

    private static final LastDerived<String> POSITIONS =
            new LastDerived<>(session -> Keys.time(session.period().startedAt()) + "/" + session.id());

    /** Where a session is, or would be. */
    public record Slot(String sessionId, Optional<Stored<Session>> session) {
        /** What is known of the session so far. */
        public SessionFacts facts() {
            return session.map(stored -> stored.value().facts()).orElse(SessionFacts.NONE);
        }

        public boolean hasStarted() {
            return facts().ends().start() != null;
        }
    }

    public static String id(StationRef station, Protocol protocol, String transactionId) {
        return id(station, protocol, transactionId, 0);
    }

    /** @param generation how often the station has used the transaction id before */
    public static String id(StationRef station, Protocol protocol, String transactionId, int generation) {
        // After an upgrade, a station's own ids must not meet those that it was given under 1.6.
        return prefix(station)
                + Keys.digest(protocol.is16() ? "given" : "own" + generation, transactionId)
                        .substring(0, ID_DIGITS - STATION_DIGITS);
    }

    public Optional<Session> find(String tenant, String id) {
        return load(tenant, id).map(Stored::value);
    }

    public Optional<Stored<Session>> load(String tenant, String id) {
        return ID.matcher(id).matches() ? records.load(KIND, key(tenant, id)) : Optional.empty();
    }

    /** Throws a 404 {@link Problem} if there is none. */
    public Session require(String tenant, String id) {
        return find(tenant, id).orElseThrow(() -> Problem.notFound("session", id));
    }

    /** The latest session on an EVSE, which may have ended. */
    public Optional<Session> latestOn(Station station, int evseId) {
        return station.chargeOn(evseId).flatMap(charge -> find(station.ref().tenant(), charge.sessionId()));
    }

    /** Where the session of a transaction id is, or would be. */
    public Slot slot(Origin origin, String transactionId) {
        String id = id(origin.ref(), origin.protocol(), transactionId);
        return new Slot(id, load(origin.ref().tenant(), id));
    }

    /** Adds what a message says to its session, which the first message to come creates. */
    public Session record(Origin origin, Slot slot, String transactionId, SessionFacts facts) {
        String id = slot.sessionId();
        return records.upsert(
                KIND,
                key(origin.ref().tenant(), id),
                slot.session(),
                stored -> settling(stored.map(known -> offers.withReservation(known.plus(facts), facts))
                        .orElseGet(() -> opened(origin, id, transactionId, facts))));
    }

    /** Creates a session, unless its transaction id is taken. */
    public Optional<Session> create(Origin origin, String transactionId, SessionFacts facts) {
        Session session = opened(origin, id(origin.ref(), origin.protocol(), transactionId), transactionId, facts);
        return Optional.of(session).filter(fresh -> records.create(KIND, fresh));
    }

    public Optional<Session> update(String tenant, String id, UnaryOperator<Session> change) {
        return records.update(KIND, key(tenant, id), session -> settling(change.apply(session)));
    }

    /** Ends the grace period. */
    public void wake(Stored<Session> due) {
        records.update(KIND, due, session -> session.afterGrace(clock.instant(), grace()));
    }

    /** By start time. Consistent. */
    public Selection<Session> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.path("sessions", station.tenant(), prefix(station)), times);
    }

    /** By start time. */
    public Selection<Session> of(String tenant, Range times) {
        return records.list(KIND, all(tenant), times);
    }

    Selection<Session> ofToken(String tenant, String idToken, Range times) {
        return records.list(KIND, byToken(tenant, idToken), times);
    }

    Selection<Session> inState(String tenant, Session.State state, Range times) {
        return (state == Session.State.COMPLETED
                        ? of(tenant, times)
                        : records.list(KIND, byState(tenant, state), times))
                .where(session -> session.state() == state);
    }

    private Session opened(Origin origin, String id, String transactionId, SessionFacts facts) {
        Session session = new Session(
                        origin.ref(),
                        id,
                        transactionId,
                        Session.Terms.of(origin),
                        SessionFacts.NONE,
                        null,
                        null,
                        null,
                        null,
                        null)
                .plus(facts);
        return offers.withReservation(
                offers.to(origin.station(), session).map(session::offered).orElse(session), facts);
    }

    private Session settling(Session session) {
        return session.settling(clock.instant(), grace());
    }

    private Duration grace() {
        return Duration.ofSeconds(settings.graceSeconds());
    }

    static String position(Session session) {
        return POSITIONS.of(session);
    }

    private static List<Indexes.Place> places(Session session) {
        String tenant = session.station().tenant();
        String position = position(session);
        List<Indexes.Place> places = new ArrayList<>(List.of(all(tenant).at(position)));
        session.idToken().ifPresent(token -> places.add(byToken(tenant, token).at(position)));
        if (session.state() != Session.State.COMPLETED) {
            places.add(byState(tenant, session.state()).at(position));
        }
        return places;
    }

    private static Listing all(String tenant) {
        return new Listing(0, Keys.path("sessions", tenant));
    }

    private static Listing byToken(String tenant, String idToken) {
        return new Listing(1, Keys.path("token-sessions", tenant) + "/" + Tokens.position(idToken));
    }

    private static Listing byState(String tenant, Session.State state) {
        return new Listing(2, Keys.path("sessions", tenant, state.word()));
    }

    private static String prefix(StationRef station) {
        return Keys.digest(station.tenant(), station.id()).substring(0, STATION_DIGITS);
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("sessions", tenant, id.substring(0, STATION_DIGITS)), id.substring(STATION_DIGITS));
    }
}
