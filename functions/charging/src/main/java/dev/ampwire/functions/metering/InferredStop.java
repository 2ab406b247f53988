package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges a message that does not name its transaction. After a break it may be of a charge whose start was lost. */
public final class InferredStop {
    /** Long enough for one driver to leave and another to charge. */
    private static final Duration LONG_SILENCE = Duration.ofHours(3);

    /** How long before its stop a station may report the connector as free. */
    private static final Duration OVERTAKING = Duration.ofMinutes(10);

    /** @param at the last time at which the session was surely the one that started */
    private record Break(Instant at, String cause) {}

    private InferredStop() {}

    /** Whether an open session has run without a break up to this time. */
    public static boolean runsUnbrokenUntil(Evidence evidence, Instant time) {
        Period period = ClockCheck.reportedWithAnEndMissing(evidence);
        return firstBreak(evidence, period.startedAt(), Period.latest(period.until(), time))
                .isEmpty();
    }

    /** The last time at which the session was surely the one that started, if the stop may be another's. */
    static Optional<Instant> certainUntil(Evidence evidence, Period period, Findings findings) {
        if (evidence.ends().stop() == null) {
            return Optional.empty();
        }
        if (!evidence.marks().contains(Flag.INFERRED)) {
            Optional<Instant> left = leftForAnotherVehicle(evidence, period);
            left.ifPresent(at -> findings.doubt(
                    Flag.UNCERTAIN_STOP,
                    "The connector was free at %s and was plugged into again later, so the stop may end another driver's charge.",
                    at));
            return left;
        }
        Optional<Break> found = firstBreak(evidence, period.startedAt(), period.until());
        found.ifPresent(first -> findings.doubt(
                Flag.UNCERTAIN_STOP,
                "The stop names no transaction and came after %s, so it may end another driver's charge.",
                first.cause()));
        return found.map(Break::at);
    }

    /** A station that has lost a stop and a start can go on under the old id. */
    private static Optional<Instant> leftForAnotherVehicle(Evidence evidence, Period period) {
        List<Timeline.Turn> turns = evidence.timeline().turns();
        return IntStream.range(1, turns.size())
                .filter(i -> turns.get(i - 1).activity() == Activity.RELEASED
                        && "Preparing".equals(turns.get(i).word()))
                .filter(i -> turns.get(i).at().isAfter(turns.get(i - 1).at().plus(OVERTAKING))
                        && turns.get(i).at().isBefore(period.until().minus(OVERTAKING)))
                .mapToObj(i -> turns.get(i - 1).at())
                .filter(at -> at.isAfter(period.startedAt().plus(OVERTAKING)))
                .findFirst();
    }

    private static Optional<Break> firstBreak(Evidence evidence, Instant from, Instant to) {
        StartAndStop.Stop stop = evidence.ends().stop();
        return Stream.of(
                        evidence.surroundings().boots().stream()
                                .filter(boot -> stop == null || stop.stamp().isAfter(boot.stamp()))
                                .map(boot -> new Break(boot.lastKnownAt(), "a boot")),
                        Span.between(evidence.signsOfLife(from, to)).stream()
                                .filter(gap -> gap.duration().compareTo(LONG_SILENCE) > 0)
                                .map(gap -> new Break(gap.from(), "a silence of " + Findings.inWords(gap.duration()))),
                        evidence.timeline().turns().stream()
                                .filter(turn -> turn.activity() == Activity.RELEASED || "Preparing".equals(turn.word()))
                                .filter(turn -> turn.at().isAfter(from.plus(OVERTAKING))
                                        && turn.at().isBefore(to.minus(OVERTAKING)))
                                .map(turn -> new Break(turn.at(), "the connector had been free")))
                .flatMap(breaks -> breaks)
                .min(Comparator.comparing(Break::at));
    }
}
