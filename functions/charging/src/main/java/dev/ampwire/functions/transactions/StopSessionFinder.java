package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the session of a 1.6 stop whose id is none that was given. The decision is stored before it is acted on, since a
 * repeat of the stop would find other sessions open, and could close a second one.
 */
public record StopSessionFinder(Records records, Sessions sessions) {
    private static final Kind<Decision> KIND =
            new Kind<>("stop-match", Decision.class, decision -> key(decision.station(), decision.fingerprint()));

    /** A stop with the same register that is dated this near another is that one, stamped anew. */
    private static final Duration RETRYING = Duration.ofHours(1);

    private static final Duration AT_ONCE = Duration.ofMinutes(3);

    /** @param transactionId of the one session that fits, or else of a record of the stop's own */
    record Match(String transactionId, boolean inferred) {}

    record Decision(StationRef station, String fingerprint, Match match, Stamp stamp) {}

    Match match(Origin origin, @Nullable BigDecimal reportedId, StartAndStop.Stop stop) {
        Object time = stop.time().believable() ? stop.time().at() : stop.time().reported();
        String quoted = reportedId == null ? "null" : reportedId.toPlainString();
        boolean real = TransactionIds.isReal(reportedId);
        String content =
                Keys.digest(String.valueOf(time), String.valueOf(stop.meterWh()), String.valueOf(stop.idToken()));
        String fingerprint = real ? Keys.digest(content, quoted) : content;
        List<Session> latest = origin.station().charges().stream()
                .flatMap(charge -> sessions.find(origin.ref().tenant(), charge.sessionId()).stream())
                .filter(session -> session.terms().protocol().is16())
                .toList();
        List<Session> byOwnId = latest.stream()
                .filter(session -> session.facts().isQuotedAs(quoted))
                .toList();
        // An id that looks real and that no sample has quoted is of a transaction from elsewhere.
        List<Session> candidates = real || !byOwnId.isEmpty() ? byOwnId : latest;
        List<Session> fitting = fitting(candidates, stop, byOwnId.size() == 1);
        Match match = fitting.size() == 1
                ? new Match(
                        fitting.get(0).transactionId(),
                        byOwnId.size() != 1 && fitting.get(0).facts().ends().stop() == null)
                : new Match(
                        real
                                ? quoted
                                : quoted + "/"
                                        + Keys.digest(fingerprint, stop.stamp().messageId())
                                                .substring(0, 12),
                        false);
        // On a stuck clock an equal stop is a new one, if a session has started since the last.
        return records.upsert(
                        KIND,
                        key(origin.ref(), fingerprint),
                        stored -> stored.filter(earlier -> fitting.stream()
                                        .noneMatch(session ->
                                                startOf(session).stamp().isAfter(earlier.stamp())))
                                .orElse(new Decision(origin.ref(), fingerprint, match, stop.stamp())))
                .match();
    }

    /** @param named whether the stop's id is the one candidate's own, so that its register need not fit */
    private static List<Session> fitting(List<Session> candidates, StartAndStop.Stop stop, boolean named) {
        List<Session> open = candidates.stream()
                .filter(session -> fitsByTime(session, stop)
                        && (named || fitsByMeter(session, stop))
                        && fitsByToken(session, stop))
                .toList();
        open = narrowed(
                open,
                session -> session.idToken()
                        .filter(own -> own.equalsIgnoreCase(stop.idToken()))
                        .isPresent());
        open = narrowed(open, session -> isPossible(session, stop));
        List<Session> retried = candidates.stream()
                .filter(session -> isRepeatedBy(session, stop, AT_ONCE))
                .toList();
        // Two charges can end on one register, so a later copy that also fits an open session is left to the operator.
        return retried.size() == 1
                ? retried
                : Stream.concat(
                                open.stream(),
                                candidates.stream().filter(session -> isRepeatedBy(session, stop, RETRYING)))
                        .toList();
    }

    private static List<Session> narrowed(List<Session> sessions, Predicate<Session> better) {
        List<Session> some = sessions.size() < 2
                ? sessions
                : sessions.stream().filter(better).toList();
        return some.isEmpty() ? sessions : some;
    }

    private static boolean isRepeatedBy(Session session, StartAndStop.Stop stop, Duration within) {
        StartAndStop.Stop first = session.facts().ends().stop();
        return first != null
                && first.meterWh() != null
                && first.meterWh().signum() > 0
                && first.saysTheSameAs(stop)
                && Objects.equals(first.idToken(), stop.idToken())
                && Duration.between(first.time().at(), stop.time().at()).abs().compareTo(within) <= 0;
    }

    private static boolean fitsByTime(Session session, StartAndStop.Stop stop) {
        StartAndStop.Start start = startOf(session);
        return session.facts().ends().stop() == null
                && stop.stamp().isAfter(start.stamp())
                && (!start.time().believable()
                        || !stop.time().believable()
                        || !stop.time().at().isBefore(start.time().at()));
    }

    private static boolean fitsByMeter(Session session, StartAndStop.Stop stop) {
        BigDecimal start = startOf(session).meterWh();
        return start == null
                || stop.meterWh() == null
                || stop.meterWh().signum() <= 0
                || stop.meterWh().compareTo(start) >= 0;
    }

    private static boolean fitsByToken(Session session, StartAndStop.Stop stop) {
        String tag = stop.idToken();
        return tag == null
                || tag.isEmpty()
                || session.idToken()
                        .filter(own -> own.isEmpty() || own.equalsIgnoreCase(tag))
                        .isPresent();
    }

    private static boolean isPossible(Session session, StartAndStop.Stop stop) {
        Set<Flag> flags = session.plus(SessionFacts.NONE.withEnds(StartAndStop.of(stop)))
                .assessment()
                .flags();
        return Stream.of(Flag.IMPLAUSIBLE_STOP, Flag.STOP_BELOW_READINGS).noneMatch(flags::contains);
    }

    /** Only a session with a start is put on an EVSE. */
    private static StartAndStop.Start startOf(Session session) {
        return requireNonNull(session.facts().ends().start());
    }

    private static Key key(StationRef station, String fingerprint) {
        return new Key(Keys.of("stop-matches", station), fingerprint);
    }
}
