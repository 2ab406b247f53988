package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A register that began again from 0 in mid-session, as some do at a boot.
 *
 * @param fall from the last reading before it to the first one after it
 * @param fitted with the parts added up. What flowed between the last reading and the restart is lost
 */
record RegisterRestart(RegisterStep fall, FittedReadings fitted) {
    static Optional<RegisterRestart> find(
            Evidence evidence, ReadingFitter fitter, BigDecimal baseline, List<Reading> readings) {
        BigDecimal reportedStop = evidence.stopWh();
        BigDecimal stop = reportedStop == null || reportedStop.signum() == 0 || reportedStop.compareTo(baseline) == 0
                ? null
                : reportedStop;
        List<Reading> points = fitter.points(
                baseline,
                readings.stream()
                        .filter(reading -> reading.dated() && reading.value().signum() > 0)
                        .toList(),
                stop);
        if (evidence.surroundings().boots().isEmpty()
                && RegisterStep.between(points).stream()
                        .noneMatch(step -> step.gainWh().signum() < 0)) {
            return Optional.empty();
        }
        PowerLimit limit = fitter.limit(points);
        List<Reading> added = new ArrayList<>();
        BigDecimal offset = BigDecimal.ZERO;
        RegisterStep fall = null;
        for (int i = 1; i < points.size(); i++) {
            RegisterStep step = new RegisterStep(points.get(i - 1), points.get(i));
            if (fallsToZero(evidence, limit, points, i)
                    || (!RegisterStep.exceeds(baseline, BigDecimal.ZERO) && hidesARestart(evidence, limit, step))) {
                offset = offset.add(step.from().value());
                fall = requireNonNullElse(fall, step);
            }
            added.add(step.to().withValue(step.to().value().add(offset)));
        }
        if (fall == null) {
            return Optional.empty();
        }
        BigDecimal end = stop == null ? null : added.remove(added.size() - 1).value();
        FittedReadings fitted = fitter.fit(SampleScale.SAME, baseline, added, end);
        return holds(fitted, fall) ? Optional.of(new RegisterRestart(fall, fitted)) : Optional.empty();
    }

    /** After a dip the register leaps back, which the sum of the parts cannot explain. A wrong end is another matter. */
    private static boolean holds(FittedReadings fitted, RegisterStep fall) {
        List<Reading> points = fitted.points();
        boolean amidReadings = fall.from().millis() > fitted.first().millis()
                && points.size() > 3
                && fall.to().millis() < points.get(points.size() - 2).millis();
        return fitted.impossible().stream()
                .allMatch(step -> amidReadings
                        && (step.from().equals(fitted.first()) || step.to().equals(fitted.last())));
    }

    private static boolean fallsToZero(Evidence evidence, PowerLimit limit, List<Reading> points, int index) {
        Reading before = points.get(index - 1);
        Reading after = points.get(index);
        if (!RegisterStep.exceeds(before.value(), after.value())
                || !limit.allows(new RegisterStep(before.withValue(BigDecimal.ZERO), after))
                || (index > 1 && !limit.allows(new RegisterStep(points.get(index - 2), before)))) {
            return false;
        }
        boolean deep = after.value().add(after.value()).compareTo(before.value()) < 0;
        boolean isLast = index == points.size() - 1;
        if (!evidence.surroundings().boots().isEmpty()) {
            return deep || !isLast;
        }
        return deep && index > 1 && !isLast && points.get(index + 1).value().compareTo(before.value()) < 0;
    }

    /** A register that counts from 0 can have passed its old value again before it was next read. */
    private static boolean hidesARestart(Evidence evidence, PowerLimit limit, RegisterStep step) {
        return RegisterStep.exceeds(step.from().value(), BigDecimal.ZERO)
                && RegisterStep.exceeds(step.to().value(), step.from().value())
                && evidence.restarts().stream()
                        .anyMatch(
                                boot -> !boot.lastKnownAt().isBefore(step.from().at())
                                        && boot.lastKnownAt().isBefore(step.to().at()))
                && step.watts() < limit.topWatts() * 3 / 5
                && step.to().value().compareTo(RegisterStep.energyOf(limit.topWatts() * 11 / 10, step.duration())) <= 0;
    }
}
