package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what else can tell where the register stood, when a session's own start or stop cannot be believed. */
record FallbackReadings(Evidence evidence, Period period, ReadingFitter fitter, NeighbourCheck neighbours) {
    /** The readings, fitted from the opening sample, the session before, or a start in kWh. */
    Optional<FittedReadings> ofTheStart(List<Reading> readings, @Nullable BigDecimal stop) {
        return Stream.of(
                        Optional.ofNullable(evidence.readings().opening())
                                .map(opening -> evidence.inWh(opening.value())),
                        neighbours.previousEnd(),
                        Optional.ofNullable(evidence.startWh()).map(start -> start.movePointRight(3)))
                .flatMap(Optional::stream)
                .filter(baseline -> baseline.signum() > 0 && (stop == null || baseline.compareTo(stop) <= 0))
                .map(baseline -> fitter.fit(SampleScale.SAME, baseline, readings, stop))
                .filter(fitted ->
                        fitted.impossible().isEmpty() && fitted.points().size() > 1)
                .findFirst();
    }

    /** The register by the next start, or the stop in another unit or from the session's start. */
    Optional<BigDecimal> ofTheEnd(FittedReadings fitted, Reading last) {
        Instant until = period.until();
        StartAndStop.Start next = evidence.ends().successor();
        if (evidence.ends().stop() == null && next != null) {
            // A station that was sampling would have sent another sample, had it charged on for long.
            List<RegisterStep> steps = RegisterStep.between(fitted.points());
            until = steps.isEmpty()
                    ? next.time().at()
                    : until.plus(steps.get(steps.size() - 1).duration());
        }
        Instant end = Period.latest(until, last.at());
        Stream<BigDecimal> fromStop = Stream.ofNullable(evidence.stopWh())
                .filter(stop ->
                        stop.signum() > 0 && stop.compareTo(fitted.first().value()) != 0)
                .flatMap(stop -> Stream.of(
                        stop.movePointRight(3),
                        stop.movePointLeft(3),
                        stop.add(fitted.first().value())));
        return Stream.concat(neighbours.nextStart().stream(), fromStop)
                .filter(wh -> wh.compareTo(last.value()) >= 0
                        && fitted.limit().allows(new RegisterStep(last, Reading.of(end, wh))))
                .findFirst();
    }
}
