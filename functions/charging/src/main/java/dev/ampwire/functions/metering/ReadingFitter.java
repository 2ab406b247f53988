package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays a session's readings between its baseline and its stop, and leaves out those that the others outvote. */
final class ReadingFitter {
    /** The time that a step is given when its own is unknown. */
    private static final Duration UNKNOWN_TIME = Duration.ofDays(1);

    private static final int MOST_MISDATED = 5;

    private final Evidence evidence;
    private final Period period;
    private final List<Span> reported;

    ReadingFitter(Evidence evidence, Period period, List<Span> reported) {
        this.evidence = evidence;
        this.period = period;
        this.reported = reported;
    }

    /** On the counter that explains most of the readings. */
    FittedReadings best(BigDecimal baseline, List<Reading> readings, @Nullable BigDecimal stop) {
        FittedReadings best = fit(SampleScale.SAME, baseline, readings, stop);
        if (best.believed().size() == readings.size() && !isStrained(best)) {
            return best;
        }
        for (SampleScale counter : SampleScale.others(baseline)) {
            FittedReadings other = fit(counter, baseline, readings, stop);
            int more = other.believed().size() - best.believed().size();
            // Few readings fit some counter by chance. Only a whole charge on it may cast doubt on the ends.
            boolean showsACharge = !other.startsImpossibly()
                    && RegisterStep.between(other.believed()).stream()
                            .anyMatch(step -> step.watts() >= PowerLimit.LEAST_CHARGING_WATTS
                                    && other.limit().allows(step));
            boolean eases = isStrained(best)
                    && !isStrained(other)
                    && endsAtItsPace(other)
                    && (showsACharge || !best.impossible().isEmpty());
            if (more > 0 ? other.impossible().isEmpty() || showsACharge : more == 0 && eases) {
                best = other;
            }
        }
        return best;
    }

    FittedReadings fit(SampleScale counter, BigDecimal baseline, List<Reading> readings, @Nullable BigDecimal stop) {
        List<Reading> believed = rising(readings.stream()
                .map(counter::onRegister)
                .filter(reading -> !RegisterStep.exceeds(baseline, reading.value())
                        && (stop == null || !RegisterStep.exceeds(reading.value(), stop)))
                .map(reading -> reading.withValue(
                        stop == null
                                ? reading.value().max(baseline)
                                : reading.value().max(baseline).min(stop)))
                .toList());
        FittedReadings fitted = through(counter, baseline, believed, stop);
        if (isFrozen(fitted, stop)) {
            return through(counter, baseline, List.of(), stop);
        }
        for (int i = 0; i < MOST_MISDATED && !fitted.impossible().isEmpty(); i++) {
            Optional<Reading> outlier = outlier(fitted, stop);
            if (outlier.isEmpty()) {
                break;
            }
            List<Reading> rest = new ArrayList<>(fitted.believed());
            rest.removeIf(reading -> placed(reading).equals(outlier.get()));
            fitted = through(counter, baseline, rest, stop);
        }
        return fitted;
    }

    /** The baseline, the readings that have a time, and the stop, as they are. */
    List<Reading> points(BigDecimal baseline, List<Reading> readings, @Nullable BigDecimal stop) {
        List<Reading> points = new ArrayList<>(List.of(Reading.of(period.startedAt(), baseline)));
        for (Reading reading : readings) {
            // A register that stands still while power flows has not been read anew.
            boolean stale = reading.showsPower()
                    && reading.value().compareTo(points.get(points.size() - 1).value()) == 0;
            if (reading.dated() && !stale) {
                points.add(placed(reading));
            }
        }
        if (stop != null) {
            Reading end = Reading.of(period.until(), stop);
            points.add(period.clockInDoubt() ? placed(end.undated()) : end);
        } else if (!readings.isEmpty() && !readings.get(readings.size() - 1).dated()) {
            points.add(placed(readings.get(readings.size() - 1)));
        }
        return points;
    }

    PowerLimit limit(List<Reading> points) {
        return new PowerLimit(evidence, period, RegisterStep.between(points));
    }

    private FittedReadings through(
            SampleScale counter, BigDecimal baseline, List<Reading> believed, @Nullable BigDecimal stop) {
        List<Reading> points = points(baseline, believed, stop);
        List<RegisterStep> steps = RegisterStep.between(points);
        PowerLimit limit = new PowerLimit(evidence, period, steps);
        return new FittedReadings(
                counter,
                believed,
                points,
                limit,
                steps.stream().filter(step -> !limit.allows(step)).toList());
    }

    private Reading placed(Reading reading) {
        Instant at = reading.dated()
                ? Period.earliest(Period.latest(reading.at(), period.startedAt()), period.until())
                : period.until().plus(UNKNOWN_TIME);
        return reading.movedTo(at.toEpochMilli());
    }

    /** Undated readings have no place among dated ones, and only count where they go further. */
    private static List<Reading> rising(List<Reading> readings) {
        if (readings.stream().allMatch(Reading::dated)) {
            return RegisterReadings.rising(readings);
        }
        List<Reading> run = new ArrayList<>(
                RegisterReadings.rising(readings.stream().filter(Reading::dated).toList()));
        BigDecimal reached =
                run.isEmpty() ? BigDecimal.ZERO : run.get(run.size() - 1).value();
        RegisterReadings.rising(
                        readings.stream().filter(reading -> !reading.dated()).toList())
                .stream()
                .filter(reading -> reading.value().compareTo(reached) >= 0)
                .forEach(run::add);
        return run;
    }

    private static boolean endsAtItsPace(FittedReadings fitted) {
        RegisterStep last =
                new RegisterStep(fitted.points().get(Math.max(0, fitted.points().size() - 2)), fitted.last());
        long pace = fitted.limit().paceWatts();
        return pace == 0
                || !RegisterStep.exceeds(
                        last.gainWh(),
                        RegisterStep.energyOf(pace * 5 / 4, last.duration().plus(Period.SLACK)));
    }

    private static boolean isStrained(FittedReadings fitted) {
        return !fitted.impossible().isEmpty() || (!fitted.believed().isEmpty() && comesAtTheEnd(fitted));
    }

    private static boolean comesAtTheEnd(FittedReadings fitted) {
        return fitted.lastRead()
                                .value()
                                .subtract(fitted.first().value())
                                .movePointRight(2)
                                .compareTo(fitted.gainWh())
                        < 0
                && RegisterStep.between(fitted.points()).stream()
                                .filter(RegisterStep::rises)
                                .count()
                        == 1;
    }

    /** Some stations repeat the start's register in every sample, and all the energy then seems to come at the end. */
    private boolean isFrozen(FittedReadings fitted, @Nullable BigDecimal stop) {
        List<Reading> points = fitted.points();
        return stop != null
                && points.size() > 2
                && comesAtTheEnd(fitted)
                && !Span.timeOf(
                                Activity.CHARGING,
                                reported,
                                period.startedAt(),
                                fitted.lastRead().at())
                        .isZero()
                && !fitted.believed().stream().allMatch(Reading::showsNoPower)
                && new RegisterStep(points.get(points.size() - 2), fitted.last()).watts() > PowerLimit.USUAL_AC_WATTS;
    }

    /** The one reading without which an impossible step is gone: a spike at the open end, or one with a wrong time. */
    private static Optional<Reading> outlier(FittedReadings fitted, @Nullable BigDecimal stop) {
        List<Reading> points = fitted.points();
        RegisterStep step = fitted.impossible().get(0);
        int to = points.indexOf(step.to());
        if (stop == null && to == points.size() - 1) {
            // The only reading after a start of 0 is more likely right than the start.
            return to == 1 && step.from().value().signum() == 0 ? Optional.empty() : Optional.of(step.to());
        }
        return IntStream.of(to - 1, to)
                .filter(i -> i > 0 && i < points.size() - 1 && !points.get(i).showsNoPower())
                .filter(i -> new RegisterStep(points.get(i - 1), points.get(i)).rises()
                        && new RegisterStep(points.get(i), points.get(i + 1)).rises())
                .filter(i -> new RegisterStep(points.get(i - 1), points.get(i + 1)).watts()
                        <= fitted.limit().paceWatts() * 11 / 10)
                .mapToObj(points::get)
                .findFirst();
    }
}
