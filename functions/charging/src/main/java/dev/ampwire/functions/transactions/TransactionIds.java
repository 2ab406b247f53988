package dev.ampwire.functions.transactions;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.Protocol;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives 1.6 transactions their ids: positive 31-bit hashes of the start, so that a repeated start finds its session with
 * no counter. Each start has a chain of ids. A link is passed over if another start holds it, or if its session had
 * stopped before this start reached the bridge, which is how a stuck clock and a meter that restarts at 0 look.
 */
record TransactionIds(Sessions sessions, Origin origin, String fingerprint) {
    /** @param earlier the stopped session with an equal start that comes just before, if there is one */
    record Slot(String transactionId, Optional<Session> session, Optional<Session> earlier) {}

    /** Whether this could be an id that Ampwire gave out. Stations send -1, 0 and 64-bit numbers when they have none. */
    static boolean isReal(@Nullable BigDecimal id) {
        return id != null
                && id.signum() > 0
                && id.scale() <= 0
                && id.toBigInteger().bitLength() <= 31;
    }

    /** Whether the id stands for any transaction at all. */
    static boolean isPlaceholder(BigDecimal id) {
        return id.signum() == 0 || id.compareTo(BigDecimal.ONE.negate()) == 0;
    }

    static int link(String fingerprint, int number) {
        return Keys.positiveInt(fingerprint, Integer.toString(number));
    }

    /** The first link that is free or holds this start's own session. Such a station's chains grow long, so it gallops. */
    Slot find() {
        Map<Integer, Optional<Session>> read = new HashMap<>();
        IntFunction<Optional<Session>> at = number -> read.computeIfAbsent(
                number,
                n -> sessions.find(
                        origin.ref().tenant(),
                        Sessions.id(origin.ref(), Protocol.OCPP_16, Integer.toString(link(fingerprint, n)))));
        int passed = -1;
        int open = 0;
        while (isPassed(at.apply(open))) {
            passed = open;
            open = 2 * open + 1;
        }
        while (open - passed > 1) {
            int middle = (passed + open) / 2;
            if (isPassed(at.apply(middle))) {
                passed = middle;
            } else {
                open = middle;
            }
        }
        return new Slot(
                Integer.toString(link(fingerprint, open)),
                at.apply(open),
                passed < 0 ? Optional.empty() : at.apply(passed).filter(this::hasEqualStart));
    }

    private boolean isPassed(Optional<Session> holder) {
        return holder.filter(session -> {
                    StartAndStop.Stop stop = session.facts().ends().stop();
                    return !hasEqualStart(session)
                            || (stop != null && origin.stamp().isAfter(stop.stamp()));
                })
                .isPresent();
    }

    private boolean hasEqualStart(Session session) {
        StartAndStop.Start start = session.facts().ends().start();
        return start != null && fingerprint.equals(start.fingerprint());
    }
}
