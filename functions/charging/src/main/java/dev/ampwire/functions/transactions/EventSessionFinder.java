package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.StationTime;
import java.time.Duration;
import java.time.Instant;

/**
 * Finds the session of a 2.x event. A station must not use a transaction id twice, but one whose counter restarts does.
 * So each id has a chain of sessions, and a start that is plainly another charge's begins the next.
 */
record EventSessionFinder(Sessions sessions, Origin origin, String transactionId) {
    /** A station that stamps each retry anew moves a start by less than this, or has sent nothing after it. */
    private static final Duration SAME_MOMENT = Duration.ofMinutes(1);

    /** @param facts those of the event, which happened at this time */
    Sessions.Slot find(SessionFacts facts, StationTime time) {
        StartAndStop.Start start = facts.ends().start();
        for (int generation = 0; ; generation++) {
            String id = Sessions.id(origin.ref(), origin.protocol(), transactionId, generation);
            Sessions.Slot slot =
                    new Sessions.Slot(id, sessions.load(origin.ref().tenant(), id));
            SessionFacts known = slot.facts();
            if (isOnAnotherEvse(known, facts)
                    && (start != null
                            || sessions.find(
                                            origin.ref().tenant(),
                                            Sessions.id(origin.ref(), origin.protocol(), transactionId, generation + 1))
                                    .isPresent())) {
                continue;
            }
            if (start == null ? !comesAfter(known.ends(), time) : !startsAnew(known, facts, start)) {
                return slot;
            }
            if (start != null && known.ends().reuse() == null) {
                sessions.update(
                        origin.ref().tenant(),
                        id,
                        session -> session.plus(SessionFacts.NONE.withEnds(StartAndStop.reusedBy(start))));
            }
        }
    }

    /** Some stations count each EVSE's transactions on its own. */
    private static boolean isOnAnotherEvse(SessionFacts known, SessionFacts event) {
        return known.place() != null
                && event.place() != null
                && known.place().evseId() != event.place().evseId()
                && Math.min(known.place().evseId(), event.place().evseId()) > 0;
    }

    private static boolean startsAnew(SessionFacts known, SessionFacts event, StartAndStop.Start start) {
        StartAndStop.Start first = known.ends().start();
        if (first == null || !start.stamp().isAfter(first.stamp()) || !differ(first, start)) {
            return false;
        }
        StartAndStop.Stop stop = known.ends().stop();
        return known.ends().reuse() != null
                || (stop != null && start.stamp().isAfter(stop.stamp()))
                || known.timeline().isRestartedBy(event.timeline());
    }

    private static boolean differ(StartAndStop.Start one, StartAndStop.Start other) {
        boolean byTime = one.time().believable()
                && other.time().believable()
                && Duration.between(one.time().at(), other.time().at()).abs().compareTo(SAME_MOMENT) > 0;
        return byTime
                || (one.meterWh() != null
                        && other.meterWh() != null
                        && one.meterWh().compareTo(other.meterWh()) != 0);
    }

    /** An event that came after the id's next start is that charge's, unless it is dated within this one. */
    private boolean comesAfter(StartAndStop known, StationTime time) {
        StartAndStop.Start next = known.reuse();
        if (next == null || !origin.stamp().isAfter(next.stamp())) {
            return false;
        }
        Instant from = requireNonNull(known.start()).time().at();
        return !(time.believable()
                && next.time().believable()
                && !time.at().isBefore(from)
                && time.at().isBefore(next.time().at()));
    }
}
