package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a session's energy against the power and the charging that its station reported. */
final class PowerCheck {
    private static final Duration LONG_ENOUGH = Duration.ofMinutes(10);

    private static final BigDecimal WORTH_A_HOLD_WH = BigDecimal.valueOf(1000);

    /** Two samples of the power say little of a longer time between them. */
    private static final Duration LONGEST_POWERED_STEP = Duration.ofMinutes(65);

    private final Evidence evidence;
    private final Period period;
    private final ReportedActivity activity;
    private final Findings findings;

    PowerCheck(Evidence evidence, Period period, ReportedActivity activity, Findings findings) {
        this.evidence = evidence;
        this.period = period;
        this.activity = activity;
        this.findings = findings;
    }

    /** Empty if nothing speaks against the fitted readings' energy. */
    Optional<BigDecimal> likelierEnergy(FittedReadings fitted) {
        return gainedWithoutPower(fitted)
                .or(() -> farBelowPower(fitted))
                .or(() -> frozenUnderPower(fitted))
                .or(() -> nothingWhileCharging(fitted))
                .or(() -> nextToNothingWhileCharging(fitted));
    }

    /** A station that sampled until its power failed, or until the vehicle was full, delivered little after its last sample. */
    private Optional<BigDecimal> gainedWithoutPower(FittedReadings fitted) {
        List<RegisterStep> steps = RegisterStep.between(fitted.points());
        if (steps.size() < 3) {
            return Optional.empty();
        }
        RegisterStep last = steps.get(steps.size() - 1);
        boolean cutOff =
                PowerOutages.endedInAPowerCut(evidence) && !evidence.restarts().isEmpty();
        boolean resting =
                (last.from().showsNoPower() || !steps.get(steps.size() - 2).rises())
                        && Span.timeOf(
                                        Activity.CHARGING,
                                        activity.spans(),
                                        last.from().at(),
                                        last.to().at())
                                .isZero();
        if (!cutOff && !resting) {
            return Optional.empty();
        }
        List<RegisterStep> sampled = steps.subList(0, steps.size() - 1);
        Duration interval =
                Collections.max(sampled.stream().map(RegisterStep::duration).toList());
        long top = Math.max(
                PowerLimit.MOST_AC_WATTS,
                sampled.stream().mapToLong(RegisterStep::watts).max().orElseThrow());
        if (!RegisterStep.exceeds(
                last.gainWh(),
                RegisterStep.energyOf(top, interval.multipliedBy(2).plus(Period.SLACK)))) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.IMPLAUSIBLE_STOP,
                "The stop is %s above the last reading, after which %s.",
                last.gainWh(),
                cutOff ? "the station lost power" : "no charging was reported");
        return Optional.of(fitted.gainWh().subtract(last.gainWh()));
    }

    /** Far too little for the reported power suggests kWh that are called Wh, or another wrong unit. */
    private Optional<BigDecimal> farBelowPower(FittedReadings fitted) {
        long peak = PowerLimit.peakWatts(evidence, period);
        Duration charging = Span.timeOf(Activity.CHARGING, activity.spans(), period.startedAt(), period.until());
        if (peak == 0 || charging.compareTo(LONG_ENOUGH) < 0) {
            return Optional.empty();
        }
        BigDecimal byPower = byPower(fitted.believed());
        BigDecimal byRegister =
                poweredSteps(fitted.believed()).map(RegisterStep::gainWh).reduce(BigDecimal.ZERO, BigDecimal::add);
        boolean underAMinute = fitted.gainWh().compareTo(RegisterStep.energyOf(peak, Period.SLACK)) < 0;
        boolean underAFifth = byRegister.signum() > 0
                && byPower.compareTo(byRegister.multiply(BigDecimal.valueOf(5)).add(WORTH_A_HOLD_WH)) > 0;
        if (!underAMinute && !underAFifth) {
            return Optional.empty();
        }
        BigDecimal likely = underAFifth
                ? fitted.gainWh().multiply(byPower).divide(byRegister, 0, RoundingMode.HALF_UP)
                : byPower.max(fitted.gainWh());
        findings.doubt(
                Flag.POWER_MISMATCH,
                "The register rose by only %s in %s of charging, at a reported %s.",
                fitted.gainWh(),
                charging,
                Findings.power(peak));
        return Optional.of(fitted.gainIfInKwh()
                .filter(wh -> underAMinute && wh.signum() > 0)
                .orElse(likely));
    }

    private Optional<BigDecimal> frozenUnderPower(FittedReadings fitted) {
        // The stop stands in for the sample that it was taken from.
        BigDecimal missed = byPower(Stream.concat(
                        fitted.believed().stream(), Stream.of(fitted.last().from(null, closingWatts())))
                .filter(reading -> reading.value().compareTo(fitted.last().value()) == 0)
                .toList());
        if (missed.compareTo(fitted.limit().resolutionWh().add(WORTH_A_HOLD_WH)) <= 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.POWER_MISMATCH,
                "The register stood at %s while the reported power delivered another %s.",
                fitted.last().value(),
                missed);
        return Optional.of(fitted.gainWh().add(missed));
    }

    private @Nullable Long closingWatts() {
        Reading last = evidence.readings().lastPower();
        return last == null || last.at().isBefore(period.until().minus(Period.SLACK))
                ? null
                : last.value().longValue();
    }

    /** Some stations repeat the start's register in every stop. */
    private Optional<BigDecimal> nothingWhileCharging(FittedReadings fitted) {
        Duration charging = activity.statedCharging();
        boolean confirmed = fitted.points().stream()
                .anyMatch(point -> point.at().isAfter(period.startedAt().plus(Period.SLACK))
                        && point.at().isBefore(period.until().minus(Period.SLACK)));
        BigDecimal next = evidence.nextStartWh();
        boolean stayed = next != null
                && next.signum() > 0
                && next.subtract(fitted.last().value()).abs().compareTo(RegisterStep.TOLERANCE_WH) <= 0;
        if (fitted.gainWh().signum() > 0 || confirmed || stayed || charging.compareTo(LONG_ENOUGH) < 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.STALE_STOP,
                "The station reported %s of charging, but the stop reads the same as the start.",
                charging);
        return Optional.of(Optional.ofNullable(next)
                .filter(wh -> wh.compareTo(fitted.first().value()) > 0
                        && fitted.limit()
                                .allows(new RegisterStep(
                                        fitted.first(), fitted.last().withValue(wh))))
                .map(wh -> wh.subtract(fitted.first().value()))
                .orElse(BigDecimal.ZERO));
    }

    /** Where no power is reported, only the status shows that a register counts kWh. */
    private Optional<BigDecimal> nextToNothingWhileCharging(FittedReadings fitted) {
        Duration charging = activity.statedCharging();
        if (charging.compareTo(LONG_ENOUGH) < 0 || evidence.readings().peakPowerW() != null) {
            return Optional.empty();
        }
        Optional<BigDecimal> inKwh = fitted.gainIfInKwh()
                .filter(wh -> wh.compareTo(RegisterStep.energyOf(PowerLimit.LEAST_CHARGING_WATTS, charging)) >= 0);
        inKwh.ifPresent(wh -> findings.doubt(
                Flag.POWER_MISMATCH,
                "The register rose by only %s in %s of charging, so it may count kWh.",
                fitted.gainWh(),
                charging));
        return inKwh;
    }

    /** The least that the reported power delivered between these readings, while the station said that it charged. */
    private BigDecimal byPower(List<Reading> readings) {
        long peak = PowerLimit.peakWatts(evidence, period);
        return poweredSteps(readings)
                .map(step -> RegisterStep.energyOf(
                        Math.min(
                                peak,
                                Math.min(
                                        requireNonNull(step.from().watts()),
                                        requireNonNull(step.to().watts()))),
                        Span.timeOf(
                                Activity.CHARGING,
                                activity.spans(),
                                step.from().at(),
                                step.to().at())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Stream<RegisterStep> poweredSteps(List<Reading> readings) {
        return RegisterStep.between(readings).stream()
                .filter(step -> step.from().dated()
                        && step.to().dated()
                        && step.from().showsPower()
                        && step.to().showsPower())
                .filter(step -> step.duration().compareTo(LONGEST_POWERED_STEP) <= 0);
    }
}
