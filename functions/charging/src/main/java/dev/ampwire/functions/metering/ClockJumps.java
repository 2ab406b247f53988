package dev.ampwire.functions.metering;

import static dev.ampwire.model.StationTime.SKEW;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds silences in a session that are too long to have happened. */
record ClockJumps(Evidence evidence, Findings findings) {
    static final Duration LONGEST_SILENCE = Duration.ofDays(14);

    private static final Duration LONGEST_OPENING_SILENCE = Duration.ofDays(1);
    private static final Duration LONGEST_STAY = Duration.ofDays(60);

    /** Takes out a silence that is more likely a clock being set, unless the receipts show that the time did pass. */
    Period removedFrom(Period period, Duration received, boolean endsLive) {

        if (period.duration().compareTo(LONGEST_OPENING_SILENCE) <= 0) {
            return period;
        }
        List<Span> gaps = Span.between(evidence.signsOfLife(period.startedAt(), period.until()));
        Span gap = Collections.max(gaps, Comparator.comparing(Span::duration));
        Duration rest = period.duration().minus(gap.duration());
        boolean passed = received.compareTo(rest.plus(gap.duration().dividedBy(2))) > 0;
        if (passed || !(gap.duration().compareTo(LONGEST_SILENCE) > 0 || isOpeningJump(period, gaps, gap, endsLive))) {
            return period;
        }
        if (isSaidToRest(gap) && gap.duration().compareTo(LONGEST_STAY) < 0) {
            findings.doubt(
                    Flag.CLOCK,
                    "The station said nothing for %s of parking, in which its clock may have jumped.",
                    gap.duration());
            return period;
        }
        findings.doubt(
                Flag.CLOCK, "The station's times jump by %s, from %s to %s.", gap.duration(), gap.from(), gap.to());
        Instant from = period.until().minus(Collections.max(List.of(rest, received)));
        return new Period(from, period.endedAt(), period.until(), true);
    }

    /** A day of supposed charging with no word, and then a station that reports often, or live. */
    private boolean isOpeningJump(Period period, List<Span> gaps, Span gap, boolean endsLive) {

        boolean readLater = evidence.readings().register().stream()
                .anyMatch(reading -> !reading.at().isBefore(gap.to())
                        && reading.at().isBefore(period.until().minus(Period.SLACK)));
        return gap.duration().compareTo(LONGEST_OPENING_SILENCE) > 0
                && gap.from().isBefore(period.startedAt().plus(SKEW))
                && !isSaidToRest(gap)
                && (endsLive || readLater)
                && gaps.stream()
                        .allMatch(other -> other.equals(gap)
                                || other.duration().multipliedBy(4).compareTo(gap.duration()) < 0);
    }

    private boolean isSaidToRest(Span gap) {
        return evidence.timeline().turns().stream()
                .filter(turn -> !turn.at().isAfter(gap.from()))
                .reduce((earlier, later) -> later)
                .filter(turn -> turn.activity() != Activity.CHARGING)
                .isPresent();
    }
}
