package dev.ampwire.functions.metering;

import static dev.ampwire.model.StationTime.SKEW;

import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a session's times against their receipt. A message can be received long after it was stamped, since a station
 * queues it while offline, so lateness alone proves nothing. It cannot be received before, and a session whose ends are
 * equally late was reported live, on a clock that is off.
 */
final class ClockCheck {

    /** How far the delays of two live messages differ. */
    private static final Duration JITTER = Duration.ofSeconds(30);

    private static final Duration A_YEAR = Duration.ofDays(365);
    private static final BigDecimal TAKES_TIME_WH = BigDecimal.valueOf(1000);

    /**
     * @param period on the station's clock
     * @param offset turns that into true time
     */
    record Timing(Period period, Duration offset) {}

    private final Evidence evidence;
    private final Findings findings;

    ClockCheck(Evidence evidence, Findings findings) {
        this.evidence = evidence;
        this.findings = findings;
    }

    Timing timing() {
        StartAndStop.Start start = evidence.ends().start();
        StartAndStop.Stop stop = evidence.ends().stop();
        return start != null && stop != null ? between(start, stop) : withAnEndMissing(start, stop);
    }

    private Timing between(StartAndStop.Start start, StartAndStop.Stop stop) {
        Instant from = start.time().at();
        Instant to = stop.time().at();
        Duration received = Duration.between(start.receivedAt(), Period.latest(start.receivedAt(), stop.receivedAt()));
        Duration startLag = Duration.between(from, start.receivedAt());
        Duration stopLag = Duration.between(to, stop.receivedAt());
        if (!stop.time().believable()) {
            return doubted(
                    from, from.plus(received), aheadBy(start.time(), startLag), "The stop has no believable time.");
        }
        Duration ahead = aheadBy(stop.time(), stopLag);
        if (!start.time().believable()) {
            return doubted(likelyStart(Instant.MIN, to, received), to, ahead, "The start has no believable time.");
        }
        Duration reported = Duration.between(from, to);
        if (reported.isNegative()) {
            return doubted(to.minus(received), to, ahead, "The stop is dated %s before the start.", reported.abs());
        }
        if (isLiveOnAWrongClock(reported, received, stopLag)) {
            findings.note(Flag.CLOCK_CORRECTED, true);
            return new Timing(Period.ended(from, to, false), Collections.min(List.of(startLag, stopLag)));
        }
        if (!ahead.isZero()) {
            Instant end = start.time().fault() == StationTime.Fault.AHEAD ? to : Period.latest(from, stop.receivedAt());
            return doubted(
                    from,
                    end,
                    end.equals(to) ? ahead : Duration.ZERO,
                    "The stop is dated %s after it was received.",
                    ahead.abs());
        }
        if (start.time().fault() == StationTime.Fault.AHEAD) {
            return doubted(
                    to.minus(received),
                    to,
                    Duration.ZERO,
                    "The start is dated %s after it was received.",
                    startLag.abs());
        }
        if (changedZone(start, stop, startLag, stopLag) || (stoodStill(reported) && stopLag.compareTo(SKEW) > 0)) {
            boolean startIsLive = isLive(startLag);
            return doubted(
                    startIsLive ? from : to.minus(received),
                    startIsLive ? from.plus(received) : to,
                    Duration.ZERO,
                    "The start and the stop are dated %s apart, and were received %s apart.",
                    reported,
                    received);
        }
        Optional<Instant> taken = connectorTakenUntil(start, from, to);
        if (taken.isPresent()) {
            return doubted(
                    likelyStart(taken.get(), to, received),
                    to,
                    Duration.ZERO,
                    "The start is dated %s, but the connector was free or had another session at %s.",
                    from,
                    taken.get());
        }
        Optional<Instant> later = previousEndByTheRegister().filter(end -> end.isAfter(to.plus(A_YEAR)));
        if (later.isPresent()) {
            return doubted(
                    from,
                    to,
                    stopLag,
                    "The session is dated %s, but its register goes on from one that ended at %s.",
                    from,
                    later.get());
        }
        return new Timing(
                new ClockJumps(evidence, findings)
                        .removedFrom(Period.ended(from, to, false), received, isLive(stopLag)),
                Duration.ZERO);
    }

    private Timing withAnEndMissing(StartAndStop.@Nullable Start start, StartAndStop.@Nullable Stop stop) {
        Period period = reportedWithAnEndMissing(evidence);
        if (period.clockInDoubt()) {
            findings.doubt(Flag.CLOCK, "The %s has no believable time.", stop == null ? "start" : "stop");
            return new Timing(period, Duration.ZERO);
        }
        Duration offset = start != null
                ? aheadBy(start.time(), Duration.between(start.time().at(), start.receivedAt()))
                : stop != null
                        ? aheadBy(stop.time(), Duration.between(stop.time().at(), stop.receivedAt()))
                        : Duration.ZERO;
        findings.note(Flag.CLOCK_CORRECTED, !offset.isZero());
        return new Timing(new ClockJumps(evidence, findings).removedFrom(period, Duration.ZERO, false), offset);
    }

    /** From the first to the last time that the station gave. */
    static Period reportedWithAnEndMissing(Evidence evidence) {
        StartAndStop ends = evidence.ends();
        StartAndStop.Start start = ends.start();
        StartAndStop.Stop stop = ends.stop();
        boolean dated = start == null || start.time().believable();
        // Times of receipt and the station's own times are different clocks, and must not be mixed.
        List<Instant> known = new ArrayList<>();
        for (Reading reading : evidence.readings().register()) {
            if (reading.dated() == dated) {
                known.add(reading.at());
            }
        }
        for (Timeline.Turn turn : evidence.timeline().turns()) {
            if (turn.showsTheSession()) {
                known.add(turn.at());
            }
        }
        known.removeIf(ends::isPast);
        Instant from = start != null
                ? start.time().at()
                : known.isEmpty() ? evidence.setup().openedAt() : Collections.min(known);
        if (stop != null) {
            Instant to = stop.time().at();
            return Period.ended(Period.earliest(from, to), to, !stop.time().believable());
        }
        Instant until = known.isEmpty() ? from : Period.latest(from, Collections.max(known));
        return new Period(from, evidence.over() ? until : null, until, !dated);
    }

    private boolean isLiveOnAWrongClock(Duration reported, Duration received, Duration lag) {
        boolean inStep = reported.minus(received).abs().compareTo(JITTER.plus(reported.dividedBy(1000))) <= 0;
        if (!inStep || lag.abs().compareTo(SKEW) <= 0) {
            return false;
        }
        // A replay of a very short session keeps step too, but is seldom late by a time zone or by a month.
        boolean provesIt = reported.compareTo(JITTER.multipliedBy(4)) > 0
                || (reported.toSeconds() > 0
                        && received.multipliedBy(2).compareTo(reported) >= 0
                        && (isMultiple(lag, Duration.ofMinutes(15)) || lag.toDays() > 30));
        return lag.isNegative() || (provesIt && !evidence.marks().contains(Flag.OFFLINE));
    }

    /** A station that stayed connected had nothing to queue, so a change of whole hours in its delay is its clock's. */
    private boolean changedZone(StartAndStop.Start start, StartAndStop.Stop stop, Duration startLag, Duration stopLag) {
        Duration change = stopLag.minus(startLag).abs();
        boolean mayBeReplayed = !isLive(startLag)
                && start.receivedAt().isBefore(start.stamp().connectedAt().plus(SKEW));
        return start.stamp().connection().equals(stop.stamp().connection())
                && !mayBeReplayed
                && (isLive(startLag) || isLive(stopLag))
                && stop.receivedAt().isAfter(start.receivedAt().plus(SKEW))
                && change.compareTo(SKEW) > 0
                && isMultiple(change, Duration.ofHours(1));
    }

    private boolean stoodStill(Duration reported) {
        BigDecimal start = evidence.startWh();
        BigDecimal stop = evidence.stopWh();
        return reported.isZero()
                && start != null
                && stop != null
                && stop.subtract(start).compareTo(TAKES_TIME_WH) > 0;
    }

    /** A time well inside the session at which, by messages that came before its start, it cannot have been running. */
    private Optional<Instant> connectorTakenUntil(StartAndStop.Start start, Instant from, Instant to) {
        Predicate<Instant> inside = time -> time.isAfter(from.plus(SKEW)) && time.isBefore(to);
        StartAndStop.Status status = start.status();
        if (status != null
                && status.live()
                && Set.of("Available", "Preparing").contains(status.word())
                && inside.test(status.at())
                && inside.test(status.at().plus(SKEW))) {
            return Optional.of(status.at());
        }
        return Optional.ofNullable(evidence.surroundings().previous())
                .filter(previous -> previous.startedAt() != null && inside.test(previous.startedAt()))
                .map(SessionContext.Previous::endedAt)
                .filter(inside);
    }

    /** The end of the session that was reported before this one, if a lifetime register shows that it also came first. */
    private Optional<Instant> previousEndByTheRegister() {
        BigDecimal start = evidence.startWh();
        return Optional.ofNullable(evidence.surroundings().previous())
                .filter(previous -> start != null
                        && previous.endWh() != null
                        && previous.endWh().signum() > 0
                        && start.compareTo(previous.endWh()) >= 0)
                .map(SessionContext.Previous::endedAt);
    }

    /** The receipts give the duration, unless the station has told of the session from earlier on. */
    private Instant likelyStart(Instant notBefore, Instant to, Duration received) {
        Instant earliest = Period.latest(notBefore, to.minus(ClockJumps.LONGEST_SILENCE));
        Instant firstSign = evidence.signsOfLife(earliest, to).get(1);
        return Period.latest(notBefore, Period.earliest(firstSign, to.minus(received)));
    }

    private Timing doubted(Instant from, Instant to, Duration offset, String sentence, Object... values) {
        findings.doubt(Flag.CLOCK, sentence, values);
        return new Timing(Period.ended(from, to, true), offset);
    }

    private static Duration aheadBy(StationTime time, Duration lag) {
        return time.fault() == StationTime.Fault.AHEAD ? lag : Duration.ZERO;
    }

    private static boolean isLive(Duration lag) {
        return lag.abs().compareTo(Period.SLACK.multipliedBy(2)) <= 0;
    }

    private static boolean isMultiple(Duration time, Duration unit) {
        long rest = Math.floorMod(time.toSeconds(), unit.toSeconds());
        return Math.min(rest, unit.toSeconds() - rest) <= Period.SLACK.toSeconds();
    }
}
