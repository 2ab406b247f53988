package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds the start and the stop against the samples that did not fit between them. */
final class SampleCheck {
    /** How far two meters of one charge can differ, as before and after a converter. */
    private static final BigDecimal OTHER_METER = new BigDecimal("1.15");

    private final Period period;
    private final Findings findings;

    SampleCheck(Period period, Findings findings) {
        this.period = period;
        this.findings = findings;
    }

    /** Empty if nothing speaks against the fitted readings' energy. */
    Optional<BigDecimal> likelierEnergy(FittedReadings fitted, List<Reading> readings) {
        return endsInKwh(fitted, readings)
                .or(() -> readingsAboveStop(fitted, readings))
                .or(() -> readingsRoseMore(fitted, readings))
                .or(() -> readingsRoseLess(fitted, readings));
    }

    private Optional<BigDecimal> endsInKwh(FittedReadings fitted, List<Reading> readings) {
        BigDecimal stop = fitted.last().value().movePointRight(3);
        boolean afterAPlaceholder = fitted.first().value().signum() == 0
                && stop.signum() > 0
                && fitted.believed().isEmpty()
                && !readings.isEmpty()
                && readings.get(readings.size() - 1)
                                .value()
                                .subtract(stop)
                                .abs()
                                .movePointRight(2)
                                .compareTo(stop)
                        < 0;
        Optional<BigDecimal> inKwh = afterAPlaceholder
                ? Optional.of(stop.subtract(readings.get(0).value()).max(BigDecimal.ZERO))
                : fitted.gainIfInKwh().filter(wh -> fitted.counter().equals(SampleScale.THOUSANDFOLD));
        inKwh.ifPresent(wh -> findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples read a thousand times what the stop does, so the start and the stop may be in kWh."));
        return inKwh;
    }

    /** A lone reading that could not have been reached is a spike. */
    private Optional<BigDecimal> readingsAboveStop(FittedReadings fitted, List<Reading> readings) {
        Reading reached = fitted.lastRead();
        BigDecimal margin = fitted.limit()
                .resolutionWh()
                .divide(BigDecimal.valueOf(2), 0, RoundingMode.UP)
                .max(RegisterStep.TOLERANCE_WH);
        for (Reading sample : readings) {
            Reading reading = fitted.counter().onRegister(sample);
            Reading timed =
                    reading.dated() ? reading : reading.movedTo(period.until().toEpochMilli());
            Reading from = reached.dated()
                    ? reached
                    : reached.movedTo(period.startedAt().toEpochMilli());
            if (reading.millis() >= reached.millis()
                    && reading.value().compareTo(reached.value()) > 0
                    && fitted.limit().allows(new RegisterStep(from, timed))) {
                reached = reading;
            }
        }
        if (reached.value().subtract(fitted.last().value()).compareTo(margin) <= 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.STOP_BELOW_READINGS,
                "The stop reads %s, although the register had reached %s.",
                fitted.last().value(),
                reached.value());
        return Optional.of(reached.value().subtract(fitted.first().value()));
    }

    /** Whatever counter the readings are on, it cannot have counted more than the session delivered. */
    private Optional<BigDecimal> readingsRoseMore(FittedReadings fitted, List<Reading> readings) {
        int ignored = fitted.counter().equals(SampleScale.THOUSANDFOLD)
                ? readings.size()
                : readings.size() - fitted.believed().size();
        List<RegisterStep> steps = ignored == 0 ? List.of() : chargingSteps(fitted, readings);
        if (steps.isEmpty() || (steps.size() == 1 && ignored == 1)) {
            return Optional.empty();
        }
        long usual = steps.stream().map(RegisterStep::watts).sorted().toList().get((steps.size() - 1) / 2);
        BigDecimal rise = steps.stream()
                .filter(step -> step.watts() <= 2 * usual)
                .map(RegisterStep::gainWh)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (!RegisterStep.exceeds(rise, fitted.gainWh().multiply(OTHER_METER))) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples rise by %s, but the stop is only %s above the start.",
                rise,
                fitted.gainWh());
        return Optional.of(rise);
    }

    /** Readings on a counter of their own bound the energy, given the time before the first and after the last. */
    private Optional<BigDecimal> readingsRoseLess(FittedReadings fitted, List<Reading> readings) {
        List<RegisterStep> steps = fitted.believed().isEmpty() ? chargingSteps(fitted, readings) : List.of();
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        List<Reading> run =
                RegisterReadings.rising(readings.stream().filter(Reading::dated).toList());
        RegisterStep whole = new RegisterStep(run.get(0), run.get(run.size() - 1));
        long top = steps.stream().mapToLong(RegisterStep::watts).max().orElseThrow();
        BigDecimal rise = RegisterStep.between(run).stream()
                .filter(fitted.limit()::isWithinRating)
                .map(RegisterStep::gainWh)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal most = rise.multiply(OTHER_METER)
                .add(RegisterStep.energyOf(
                        Math.max(2 * top, PowerLimit.MOST_AC_WATTS),
                        period.duration().minus(whole.duration()).plus(Period.SLACK.multipliedBy(2))));
        if (!RegisterStep.exceeds(fitted.gainWh(), most)) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples rise by only %s, but the stop is %s above the start.",
                rise,
                fitted.gainWh());
        return Optional.of(rise);
    }

    /** The steps from one dated reading to the next that look like charging, whatever counter they are on. */
    private static List<RegisterStep> chargingSteps(FittedReadings fitted, List<Reading> readings) {
        List<Reading> dated = readings.stream().filter(Reading::dated).toList();
        List<Reading> smooth = new ArrayList<>();
        for (int i = 0; i < dated.size(); i++) {
            if (i == 0
                    || i == dated.size() - 1
                    || !isSpikeOrDip(
                            smooth.get(smooth.size() - 1).value(),
                            dated.get(i).value(),
                            dated.get(i + 1).value())) {
                smooth.add(dated.get(i));
            }
        }
        return RegisterStep.between(smooth).stream()
                .filter(step -> step.watts() >= PowerLimit.LEAST_CHARGING_WATTS
                        && fitted.limit().isWithinRating(step))
                .toList();
    }

    private static boolean isSpikeOrDip(BigDecimal before, BigDecimal value, BigDecimal after) {
        return before.compareTo(after) <= 0 && (value.compareTo(before) < 0 || value.compareTo(after) > 0);
    }
}
