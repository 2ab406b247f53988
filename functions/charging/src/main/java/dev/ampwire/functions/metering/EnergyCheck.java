package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out a session's energy from its register: the ends, the readings between them, and the neighbouring sessions. */
final class EnergyCheck {
    private final Evidence evidence;
    private final Period period;
    private final ReportedActivity activity;
    private final ReadingFitter fitter;
    private final NeighbourCheck neighbours;
    private final FallbackReadings witnesses;

    EnergyCheck(Evidence evidence, Period period, ReportedActivity activity) {
        this.evidence = evidence;
        this.period = period;
        this.activity = activity;
        this.fitter = new ReadingFitter(evidence, period, activity.spans());
        this.neighbours = new NeighbourCheck(evidence, period, activity.spans());
        this.witnesses = new FallbackReadings(evidence, period, fitter, neighbours);
    }

    Energy energy(Findings findings) {
        findings.note(Flag.SCALED, evidence.setup().scale().compareTo(BigDecimal.ONE) != 0);
        findings.note(
                Flag.STOP_FROM_SAMPLE,
                evidence.ends().stop() != null && evidence.ends().stop().readsItsSample());
        List<Reading> during = RegisterReadings.during(evidence, period);
        List<Reading> readings = RegisterReadings.comparable(evidence, period, during);
        Reading baseline = new Baseline(evidence, period, activity).find(readings, findings);
        if (baseline == null) {
            return withoutBaseline(readings, findings);
        }
        Findings found = new Findings();
        List<Reading> between = readings.stream()
                .filter(reading -> !repeatsAnEnd(reading, baseline))
                .toList();
        int reported = during.size() - (readings.size() - between.size());
        Energy energy = weigh(baseline, between, reported, found);
        // Another phase's or location's register can fill in for the ends, but cannot contradict them.
        if (found.doubt().isPresent()
                && !between.isEmpty()
                && !isComparable(between.get(0).source(), baseline.source())) {
            Findings without = new Findings();
            Energy byEnds = weigh(baseline, List.of(), reported, without);
            if (without.doubt().isEmpty()) {
                findings.addAll(without);
                return byEnds;
            }
        }
        findings.addAll(found);
        return energy;
    }

    /** The sample that an end was taken from is no second witness for it. */
    private boolean repeatsAnEnd(Reading reading, Reading baseline) {
        StartAndStop ends = evidence.ends();
        return repeats(
                        reading,
                        baseline.value(),
                        ends.start() == null
                                ? baseline.at()
                                : ends.start().time().at())
                || (ends.stop() != null
                        && repeats(
                                reading, evidence.stopWh(), ends.stop().time().at()));
    }

    private static boolean repeats(Reading reading, @Nullable BigDecimal wh, Instant at) {
        return wh != null
                && reading.value().compareTo(wh) == 0
                && Duration.between(reading.at(), at).abs().compareTo(Period.SLACK) < 0;
    }

    private Energy withoutBaseline(List<Reading> readings, Findings findings) {
        List<Reading> run = RegisterReadings.rising(readings.stream()
                .filter(reading -> reading.value().signum() > 0)
                .toList());
        BigDecimal stop = evidence.stopWh();
        if (run.isEmpty()) {
            if (activity.deliveredNothing()) {
                return new Energy(BigDecimal.ZERO, null, BigDecimal.ZERO, null, stop, List.of(), Energy.Believed.ALL);
            }
            findings.doubt(Flag.ENERGY_UNKNOWN, "The start has no meter reading to measure from.");
            BigDecimal likely = stop == null
                    ? BigDecimal.ZERO
                    : witnesses
                            .ofTheStart(readings, stop)
                            .map(FittedReadings::gainWh)
                            .orElse(BigDecimal.ZERO);
            return new Energy(null, null, likely, null, stop, List.of(), Energy.Believed.ALL);
        }
        findings.doubt(Flag.ENERGY_UNKNOWN, "The start has no meter reading to measure from.");
        BigDecimal end = stop == null || stop.compareTo(run.get(0).value()) < 0 ? null : stop;
        FittedReadings fitted = fitter.fit(SampleScale.SAME, run.get(0).value(), run, end);
        findings.note(Flag.READINGS_IGNORED, fitted.believed().size() < readings.size());
        BigDecimal likely = witnesses.ofTheStart(readings, end).orElse(fitted).likelyGainWh();
        return new Energy(
                null, provenGain(fitted), likely, null, fitted.last().value(), fitted.curve(), believed(fitted));
    }

    private Energy weigh(Reading baseline, List<Reading> readings, int reported, Findings findings) {
        Optional<RegisterRestart> restart = RegisterRestart.find(evidence, fitter, baseline.value(), readings);
        if (restart.isPresent()) {
            FittedReadings added = restart.get().fitted();
            findings.doubt(
                    Flag.REGISTER_RESTARTED,
                    "The register read %s and then %s, as if it began again from 0.",
                    restart.get().fall().from().value(),
                    restart.get().fall().to().value());
            return new Energy(
                    added.likelyGainWh(),
                    null,
                    added.likelyGainWh(),
                    baseline.value(),
                    evidence.stopWh(),
                    added.curve(),
                    Energy.Believed.ALL);
        }
        BigDecimal stop = believableStop(baseline, readings);
        FittedReadings fitted = fitter.best(baseline.value(), readings, stop);
        findings.note(Flag.READINGS_IGNORED, fitted.believed().size() < reported);
        Optional<BigDecimal> previousEnd = neighbours.contradictingEnd(fitted, baseline.source());
        if (previousEnd.isPresent()) {
            findings.doubt(
                    baseline.value().signum() == 0 ? Flag.ZERO_BASELINE : Flag.NEIGHBOUR_MISMATCH,
                    "The start reads %s, but the session before it had already reached %s.",
                    baseline.value(),
                    previousEnd.get());
            fitted = fitter.best(previousEnd.get(), readings, stop == null ? null : stop.max(previousEnd.get()));
        }
        if (!fitted.impossible().isEmpty()) {
            return withImpossibleStep(fitted, readings, stop, findings);
        }
        BigDecimal likely = fitted.gainWh();
        if (stop != null) {
            FittedReadings chosen = fitted;
            likely = new SampleCheck(period, findings)
                    .likelierEnergy(fitted, readings)
                    .or(() -> new PowerCheck(evidence, period, activity, findings).likelierEnergy(chosen))
                    .or(() -> neighbours.likelierEnergy(chosen, findings))
                    .orElse(likely);
        } else if (period.endedAt() != null) {
            likely = estimated(fitted, baseline, findings);
        }
        BigDecimal end = fitted.first().value().add(likely);
        return new Energy(fitted.gainWh(), null, likely, fitted.first().value(), end, fitted.curve(), believed(fitted));
    }

    /** Null if it is missing, below the start, read from another register, or the start's again although readings rose. */
    private @Nullable BigDecimal believableStop(Reading baseline, List<Reading> readings) {
        BigDecimal stop = evidence.stopWh();
        if (stop == null
                || isFromAnotherRegister(baseline, stop)
                || stop.add(BigDecimal.ONE).compareTo(baseline.value()) < 0) {
            return null;
        }
        boolean stale = stop.compareTo(baseline.value()) <= 0
                && RegisterStep.exceeds(
                        fitter.best(baseline.value(), readings, null).gainWh(), BigDecimal.ZERO);
        return stale ? null : stop.max(baseline.value());
    }

    private boolean isFromAnotherRegister(Reading baseline, BigDecimal stop) {
        String source = requireNonNull(evidence.ends().stop()).source();
        if (evidence.setup().protocol().is16()
                || baseline.value().signum() == 0
                || Objects.equals(source, baseline.source())) {
            return false;
        }
        // A sum of the lines is the total, unless each line repeats the total.
        return !isComparable(source, baseline.source())
                || stop.compareTo(baseline.value().multiply(BigDecimal.valueOf(3))) >= 0;
    }

    private BigDecimal estimated(FittedReadings fitted, Reading baseline, Findings findings) {
        StartAndStop.Stop stop = evidence.ends().stop();
        BigDecimal stopWh = evidence.stopWh();
        if (stop == null) {
            findings.doubt(
                    Flag.ESTIMATED, "The session ended without its stop, and its readings prove %s.", fitted.gainWh());
        } else if (stopWh == null) {
            findings.doubt(
                    Flag.ESTIMATED,
                    "The stop has no meter reading, and the readings before it prove %s.",
                    fitted.gainWh());
        } else if (isFromAnotherRegister(baseline, stopWh)) {
            findings.doubt(
                    Flag.REGISTER_MISMATCH,
                    "The start reads the register of %s, and the stop that of %s.",
                    requireNonNullElse(baseline.source(), "the outlet"),
                    requireNonNullElse(stop.source(), "the outlet"));
            BigDecimal ofThreeLines = stopWh.subtract(baseline.value().multiply(BigDecimal.valueOf(3)));
            boolean oneLineOfThree = Reading.isTotal(stop.source())
                    && String.valueOf(baseline.source()).matches("L[123]");
            return oneLineOfThree && ofThreeLines.signum() >= 0 ? ofThreeLines : fitted.gainWh();
        } else {
            findings.doubt(
                    Flag.ESTIMATED,
                    "The stop reads %s, although the register had reached %s.",
                    stopWh,
                    fitted.last().value());
        }
        return witnesses
                .ofTheEnd(fitted, fitted.last())
                .orElse(fitted.last().value())
                .subtract(fitted.first().value());
    }

    private Energy withImpossibleStep(
            FittedReadings fitted, List<Reading> readings, @Nullable BigDecimal stop, Findings findings) {
        RegisterStep step = fitted.impossible().get(0);
        boolean atStop = stop != null && step.to().equals(fitted.last());
        Flag flag = fitted.startsImpossibly() && step.from().value().signum() == 0
                ? Flag.ZERO_BASELINE
                : atStop ? Flag.IMPLAUSIBLE_STOP : Flag.IMPOSSIBLE_STEP;
        findings.doubt(
                flag,
                "The register goes from %s to %s%s, %s.",
                step.from().value(),
                step.to().value(),
                step.to().dated() ? " in " + Findings.inWords(step.duration()) : "",
                fitted.limit().against(step));
        Optional<FittedReadings> mended = (fitted.startsImpossibly()
                        ? witnesses.ofTheStart(readings, stop)
                        : Optional.<FittedReadings>empty())
                .or(() -> (atStop ? witnesses.ofTheEnd(fitted, step.from()) : Optional.<BigDecimal>empty())
                        .map(end -> fitter.fit(fitted.counter(), fitted.first().value(), readings, end)));
        FittedReadings likely = mended.orElse(fitted);
        BigDecimal gain = likely.likelyGainWh();
        if (likely.startsImpossibly()) {
            findings.note(Flag.ENERGY_UNKNOWN, true);
            return new Energy(
                    null,
                    likely.points().size() > 2 ? provenGain(likely) : null,
                    gain,
                    null,
                    likely.last().value(),
                    likely.curve(),
                    believed(likely));
        }
        BigDecimal end =
                atStop ? likely.first().value().add(gain) : likely.last().value();
        return new Energy(gain, null, gain, likely.first().value(), end, likely.curve(), believed(likely));
    }

    private static BigDecimal provenGain(FittedReadings fitted) {
        return fitted.impossible().stream().map(RegisterStep::gainWh).reduce(fitted.gainWh(), BigDecimal::subtract);
    }

    private static Energy.Believed believed(FittedReadings fitted) {
        return new Energy.Believed(fitted.counter(), fitted.first().value(), fitted.believed());
    }

    private static boolean isComparable(@Nullable String source, @Nullable String other) {
        return Objects.equals(source, other) || (Reading.isTotal(source) && Reading.isTotal(other));
    }
}
