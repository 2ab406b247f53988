package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The register's way through a session: from the baseline, over the readings that fit, to the stop.
 *
 * @param believed the readings that fit, never falling
 * @param points the baseline, the believed readings that have a time, and the stop if there is one
 * @param impossible the steps between the points that cannot have happened
 */
record FittedReadings(
        SampleScale counter,
        List<Reading> believed,
        List<Reading> points,
        PowerLimit limit,
        List<RegisterStep> impossible) {
    Reading first() {
        return points.get(0);
    }

    Reading last() {
        return points.get(points.size() - 1);
    }

    BigDecimal gainWh() {
        return last().value().subtract(first().value());
    }

    /** The last believed reading, or else the baseline. */
    Reading lastRead() {
        return believed.isEmpty() ? first() : believed.get(believed.size() - 1);
    }

    boolean startsImpossibly() {
        return !impossible.isEmpty() && impossible.get(0).from().equals(first());
    }

    /** The energy so far at each point. An impossible step counts for what is likely in its place. */
    List<Reading> curve() {
        List<Reading> curve = new ArrayList<>(List.of(first().withValue(BigDecimal.ZERO)));
        BigDecimal soFar = BigDecimal.ZERO;
        for (RegisterStep step : RegisterStep.between(points)) {
            soFar = soFar.add(
                    impossible.contains(step) ? limit.likelyGain(step).orElse(BigDecimal.ZERO) : step.gainWh());
            curve.add(step.to().withValue(soFar));
        }
        return curve;
    }

    /** The energy if the ends are in kWh, provided that a car could have taken it in the time. */
    Optional<BigDecimal> gainIfInKwh() {
        BigDecimal wh = gainWh().movePointRight(3);
        boolean possible = wh.compareTo(PowerLimit.LARGEST_UNCONFIRMED_WH) < 0
                && limit.isWithinRating(new RegisterStep(first().withValue(BigDecimal.ZERO), last().withValue(wh)));
        return possible ? Optional.of(wh) : Optional.empty();
    }

    BigDecimal likelyGainWh() {
        List<Reading> curve = curve();
        return curve.get(curve.size() - 1).value();
    }
}
