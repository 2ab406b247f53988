package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for signs that the start and the stop are wrong, although every step between them is possible. */
final class StopCheck {
    private static final Duration LONG_ENOUGH = Duration.ofMinutes(10);

    /** More than a car takes, so ends that differ by this much are not in kWh. */
    private static final BigDecimal LARGEST_IN_KWH = BigDecimal.valueOf(300);

    /** How far two meters of one charge can differ, as before and after a converter. */
    private static final BigDecimal OTHER_METER = new BigDecimal("1.15");

    private static final BigDecimal WORTH_A_HOLD_WH = BigDecimal.valueOf(1000);

    /** Two samples of the power say little of a longer time between them. */
    private static final Duration LONGEST_POWERED_STEP = Duration.ofMinutes(65);

    private final Evidence evidence;
    private final Period period;
    private final ReportedActivity activity;
    private final Findings findings;

    StopCheck(Evidence evidence, Period period, ReportedActivity activity, Findings findings) {
        this.evidence = evidence;
        this.period = period;
        this.activity = activity;
        this.findings = findings;
    }

    /** Empty if nothing speaks against the track's energy. */
    Optional<BigDecimal> likelierEnergy(Track track, List<Reading> readings) {
        return endsInKwh(track, readings)
                .or(() -> readingsAboveStop(track, readings))
                .or(() -> readingsRoseMore(track, readings))
                .or(() -> readingsRoseLess(track, readings))
                .or(() -> gainedWithoutPower(track))
                .or(() -> farBelowPower(track))
                .or(() -> frozenUnderPower(track))
                .or(() -> nothingWhileCharging(track))
                .or(() -> nextToNothingWhileCharging(track));
    }

    private Optional<BigDecimal> endsInKwh(Track track, List<Reading> readings) {
        BigDecimal stop = track.last().value().movePointRight(3);
        boolean afterAPlaceholder = track.first().value().signum() == 0
                && stop.signum() > 0
                && track.believed().isEmpty()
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
                : asKwh(track).filter(wh -> track.counter().equals(Counter.THOUSANDFOLD));
        inKwh.ifPresent(wh -> findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples read a thousand times what the stop does, so the start and the stop may be in kWh."));
        return inKwh;
    }

    /** A lone reading that could not have been reached is a spike. */
    private Optional<BigDecimal> readingsAboveStop(Track track, List<Reading> readings) {
        Reading reached = track.lastRead();
        BigDecimal margin = track.limit()
                .resolutionWh()
                .divide(BigDecimal.valueOf(2), 0, RoundingMode.UP)
                .max(Step.TOLERANCE_WH);
        for (Reading sample : readings) {
            Reading reading = track.counter().onRegister(sample);
            Reading timed =
                    reading.dated() ? reading : reading.movedTo(period.until().toEpochMilli());
            Reading from = reached.dated()
                    ? reached
                    : reached.movedTo(period.startedAt().toEpochMilli());
            if (reading.millis() >= reached.millis()
                    && reading.value().compareTo(reached.value()) > 0
                    && track.limit().allows(new Step(from, timed))) {
                reached = reading;
            }
        }
        if (reached.value().subtract(track.last().value()).compareTo(margin) <= 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.STOP_BELOW_READINGS,
                "The stop reads %s, although the register had reached %s.",
                track.last().value(),
                reached.value());
        return Optional.of(reached.value().subtract(track.first().value()));
    }

    /** Whatever counter the readings are on, it cannot have counted more than the session delivered. */
    private Optional<BigDecimal> readingsRoseMore(Track track, List<Reading> readings) {
        int ignored = track.counter().equals(Counter.THOUSANDFOLD)
                ? readings.size()
                : readings.size() - track.believed().size();
        List<Step> steps = ignored == 0 ? List.of() : chargingSteps(track, readings);
        if (steps.isEmpty() || (steps.size() == 1 && ignored == 1)) {
            return Optional.empty();
        }
        long usual = steps.stream().map(Step::watts).sorted().toList().get((steps.size() - 1) / 2);
        BigDecimal rise = steps.stream()
                .filter(step -> step.watts() <= 2 * usual)
                .map(Step::gainWh)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (!Step.exceeds(rise, track.gainWh().multiply(OTHER_METER))) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples rise by %s, but the stop is only %s above the start.",
                rise,
                track.gainWh());
        return Optional.of(rise);
    }

    /** Readings on a counter of their own bound the energy, given the time before the first and after the last. */
    private Optional<BigDecimal> readingsRoseLess(Track track, List<Reading> readings) {
        List<Step> steps = track.believed().isEmpty() ? chargingSteps(track, readings) : List.of();
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        List<Reading> run =
                RegisterReadings.rising(readings.stream().filter(Reading::dated).toList());
        Step whole = new Step(run.get(0), run.get(run.size() - 1));
        long top = steps.stream().mapToLong(Step::watts).max().orElseThrow();
        BigDecimal rise = Step.between(run).stream()
                .filter(track.limit()::isWithinRating)
                .map(Step::gainWh)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal most = rise.multiply(OTHER_METER)
                .add(Step.energyOf(
                        Math.max(2 * top, PowerLimit.MOST_AC_WATTS),
                        period.duration().minus(whole.duration()).plus(Period.SLACK.multipliedBy(2))));
        if (!Step.exceeds(track.gainWh(), most)) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.REGISTER_MISMATCH,
                "The samples rise by only %s, but the stop is %s above the start.",
                rise,
                track.gainWh());
        return Optional.of(rise);
    }

    /** A station that sampled until its power failed, or until the vehicle was full, delivered little after its last sample. */
    private Optional<BigDecimal> gainedWithoutPower(Track track) {
        List<Step> steps = Step.between(track.points());
        if (steps.size() < 3) {
            return Optional.empty();
        }
        Step last = steps.get(steps.size() - 1);
        boolean cutOff =
                Outages.endedInAPowerCut(evidence) && !evidence.restarts().isEmpty();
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
        List<Step> sampled = steps.subList(0, steps.size() - 1);
        Duration interval = Collections.max(sampled.stream().map(Step::duration).toList());
        long top = Math.max(
                PowerLimit.MOST_AC_WATTS,
                sampled.stream().mapToLong(Step::watts).max().orElseThrow());
        if (!Step.exceeds(
                last.gainWh(), Step.energyOf(top, interval.multipliedBy(2).plus(Period.SLACK)))) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.IMPLAUSIBLE_STOP,
                "The stop is %s above the last reading, after which %s.",
                last.gainWh(),
                cutOff ? "the station lost power" : "no charging was reported");
        return Optional.of(track.gainWh().subtract(last.gainWh()));
    }

    /** Far too little for the reported power suggests kWh that are called Wh, or another wrong unit. */
    private Optional<BigDecimal> farBelowPower(Track track) {
        long peak = PowerLimit.peakWatts(evidence, period);
        Duration charging = Span.timeOf(Activity.CHARGING, activity.spans(), period.startedAt(), period.until());
        if (peak == 0 || charging.compareTo(LONG_ENOUGH) < 0) {
            return Optional.empty();
        }
        BigDecimal byPower = byPower(track.believed());
        BigDecimal byRegister =
                poweredSteps(track.believed()).map(Step::gainWh).reduce(BigDecimal.ZERO, BigDecimal::add);
        boolean underAMinute = track.gainWh().compareTo(Step.energyOf(peak, Period.SLACK)) < 0;
        boolean underAFifth = byRegister.signum() > 0
                && byPower.compareTo(byRegister.multiply(BigDecimal.valueOf(5)).add(WORTH_A_HOLD_WH)) > 0;
        if (!underAMinute && !underAFifth) {
            return Optional.empty();
        }
        BigDecimal likely = underAFifth
                ? track.gainWh().multiply(byPower).divide(byRegister, 0, RoundingMode.HALF_UP)
                : byPower.max(track.gainWh());
        findings.doubt(
                Flag.POWER_MISMATCH,
                "The register rose by only %s in %s of charging, at a reported %s.",
                track.gainWh(),
                charging,
                Findings.power(peak));
        return Optional.of(
                asKwh(track).filter(wh -> underAMinute && wh.signum() > 0).orElse(likely));
    }

    private Optional<BigDecimal> frozenUnderPower(Track track) {
        // The stop stands in for the sample that it was taken from.
        BigDecimal missed = byPower(Stream.concat(
                        track.believed().stream(), Stream.of(track.last().from(null, closingWatts())))
                .filter(reading -> reading.value().compareTo(track.last().value()) == 0)
                .toList());
        if (missed.compareTo(track.limit().resolutionWh().add(WORTH_A_HOLD_WH)) <= 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.POWER_MISMATCH,
                "The register stood at %s while the reported power delivered another %s.",
                track.last().value(),
                missed);
        return Optional.of(track.gainWh().add(missed));
    }

    private @Nullable Long closingWatts() {
        Reading last = evidence.readings().lastPower();
        return last == null || last.at().isBefore(period.until().minus(Period.SLACK))
                ? null
                : last.value().longValue();
    }

    /** Some stations repeat the start's register in every stop. */
    private Optional<BigDecimal> nothingWhileCharging(Track track) {
        Duration charging = activity.statedCharging();
        boolean confirmed = track.points().stream()
                .anyMatch(point -> point.at().isAfter(period.startedAt().plus(Period.SLACK))
                        && point.at().isBefore(period.until().minus(Period.SLACK)));
        BigDecimal next = evidence.nextStartWh();
        boolean stayed = next != null
                && next.signum() > 0
                && next.subtract(track.last().value()).abs().compareTo(Step.TOLERANCE_WH) <= 0;
        if (track.gainWh().signum() > 0 || confirmed || stayed || charging.compareTo(LONG_ENOUGH) < 0) {
            return Optional.empty();
        }
        findings.doubt(
                Flag.STALE_STOP,
                "The station reported %s of charging, but the stop reads the same as the start.",
                charging);
        return Optional.of(Optional.ofNullable(next)
                .filter(wh -> wh.compareTo(track.first().value()) > 0
                        && track.limit()
                                .allows(new Step(track.first(), track.last().withValue(wh))))
                .map(wh -> wh.subtract(track.first().value()))
                .orElse(BigDecimal.ZERO));
    }

    /** Where no power is reported, only the status shows that a register counts kWh. */
    private Optional<BigDecimal> nextToNothingWhileCharging(Track track) {
        Duration charging = activity.statedCharging();
        if (charging.compareTo(LONG_ENOUGH) < 0 || evidence.readings().peakPowerW() != null) {
            return Optional.empty();
        }
        Optional<BigDecimal> inKwh =
                asKwh(track).filter(wh -> wh.compareTo(Step.energyOf(PowerLimit.LEAST_CHARGING_WATTS, charging)) >= 0);
        inKwh.ifPresent(wh -> findings.doubt(
                Flag.POWER_MISMATCH,
                "The register rose by only %s in %s of charging, so it may count kWh.",
                track.gainWh(),
                charging));
        return inKwh;
    }

    /** The steps from one dated reading to the next that look like charging, whatever counter they are on. */
    private static List<Step> chargingSteps(Track track, List<Reading> readings) {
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
        return Step.between(smooth).stream()
                .filter(step -> step.watts() >= PowerLimit.LEAST_CHARGING_WATTS
                        && track.limit().isWithinRating(step))
                .toList();
    }

    private static boolean isSpikeOrDip(BigDecimal before, BigDecimal value, BigDecimal after) {
        return before.compareTo(after) <= 0 && (value.compareTo(before) < 0 || value.compareTo(after) > 0);
    }

    /** The least that the reported power delivered between these readings, while the station said that it charged. */
    private BigDecimal byPower(List<Reading> readings) {
        return poweredSteps(readings)
                .map(step -> Step.energyOf(
                        Math.min(
                                PowerLimit.peakWatts(evidence, period),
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

    private static Stream<Step> poweredSteps(List<Reading> readings) {
        return Step.between(readings).stream()
                .filter(step -> step.from().dated()
                        && step.to().dated()
                        && step.from().showsPower()
                        && step.to().showsPower())
                .filter(step -> step.duration().compareTo(LONGEST_POWERED_STEP) <= 0);
    }

    /** The energy if the ends are in kWh, provided that it is possible. */
    private static Optional<BigDecimal> asKwh(Track track) {
        BigDecimal wh = track.gainWh().movePointRight(3);
        return Optional.of(wh)
                .filter(unused -> track.gainWh().compareTo(LARGEST_IN_KWH) < 0
                        && track.limit()
                                .isWithinRating(new Step(
                                        track.first().withValue(BigDecimal.ZERO),
                                        track.last().withValue(wh))));
    }
}
