package dev.ampwire.functions.metering;

import static dev.ampwire.model.StationTime.SKEW;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds a session's ends against the sessions before and after it on its connector. A register may move on between two
 * sessions, by standby or by a charge that was never reported, and may begin again. It cannot count the same energy twice.
 */
final class NeighbourCheck {
    /** Wider than for readings, since one end is often rounded to a kWh's fraction and the next is not. */
    private static final BigDecimal OVERLAP_WH = BigDecimal.valueOf(500);

    private static final BigDecimal MORE_THAN_STANDBY_WH = BigDecimal.valueOf(1000);

    private final Evidence evidence;
    private final Period period;
    private final List<Span> reported;

    NeighbourCheck(Evidence evidence, Period period, List<Span> reported) {
        this.evidence = evidence;
        this.period = period;
        this.reported = reported;
    }

    /** Empty too if the session that was reported before this one took place after it. */
    Optional<BigDecimal> previousEnd() {
        return Optional.ofNullable(evidence.surroundings().previous())
                .filter(previous -> previous.endedAt() == null
                        || !previous.endedAt().isAfter(period.startedAt().plus(SKEW)))
                .map(SessionContext.Previous::endWh);
    }

    Optional<BigDecimal> nextStart() {
        StartAndStop.Start next = evidence.ends().successor();
        StartAndStop.Start own = evidence.ends().start();
        boolean comparable = next != null
                && (own == null || Objects.equals(own.source(), next.source()))
                && (period.clockInDoubt()
                        || !next.time().believable()
                        || !next.time().at().isBefore(period.until().minus(SKEW)));
        return comparable ? Optional.ofNullable(evidence.nextStartWh()) : Optional.empty();
    }

    /** The previous session's end, if this one claims to have counted up to it again and no reading shows that it did. */
    Optional<BigDecimal> contradictingEnd(FittedReadings fitted, @Nullable String source) {
        SessionContext.Previous previous = evidence.surroundings().previous();
        if (previous == null) {
            return Optional.empty();
        }
        BigDecimal baseline = fitted.first().value();
        boolean fromZero = !RegisterStep.exceeds(baseline, BigDecimal.ZERO);
        boolean countsEachSession =
                previous.startWh() != null && !RegisterStep.exceeds(previous.startWh(), BigDecimal.ZERO);
        if (fromZero ? countsEachSession : !Objects.equals(previous.source(), source)) {
            return Optional.empty();
        }
        return previousEnd()
                .filter(end -> end.subtract(baseline).compareTo(OVERLAP_WH) > 0
                        && !RegisterStep.exceeds(end, fitted.last().value()))
                .filter(end -> fitted.counter().offsetWh().signum() > 0
                        || fitted.believed().stream()
                                .noneMatch(reading -> RegisterStep.exceeds(reading.value(), baseline)
                                        && RegisterStep.exceeds(end, reading.value())));
    }

    /** The energy up to the next start, if that start speaks against the stop. */
    Optional<BigDecimal> likelierEnergy(FittedReadings fitted, Findings findings) {
        Optional<BigDecimal> next = nextStart().filter(wh -> isBelowStop(fitted, wh) || showsStaleStop(fitted, wh));
        next.ifPresent(wh -> findings.doubt(
                Flag.NEIGHBOUR_MISMATCH,
                "The stop reads %s, but the next start reads %s.",
                fitted.last().value(),
                wh));
        return next.map(wh -> wh.subtract(fitted.first().value()));
    }

    private static boolean isBelowStop(FittedReadings fitted, BigDecimal next) {
        return RegisterStep.exceeds(next, fitted.first().value())
                && fitted.last().value().subtract(next).compareTo(OVERLAP_WH) > 0
                && fitted.points().subList(0, fitted.points().size() - 1).stream()
                        .noneMatch(point -> RegisterStep.exceeds(point.value(), next)
                                && point.millis() < fitted.last().millis());
    }

    /** The stop repeats a reading from a while before, nothing says that the charge had ended, and the register went on. */
    private boolean showsStaleStop(FittedReadings fitted, BigDecimal next) {
        List<Reading> equal = fitted.points().stream()
                .filter(point -> point.value().compareTo(fitted.last().value()) == 0)
                .toList();
        Reading since = equal.get(0);
        return next.subtract(fitted.last().value()).compareTo(MORE_THAN_STANDBY_WH) >= 0
                && (equal.size() == 2 || fitted.gainWh().signum() == 0)
                && equal.stream().noneMatch(Reading::showsNoPower)
                && Span.timeOf(Activity.CHARGING, reported, since.at(), period.until())
                                .compareTo(SKEW)
                        >= 0
                && fitted.limit().allows(new RegisterStep(since, fitted.last().withValue(next)));
    }
}
