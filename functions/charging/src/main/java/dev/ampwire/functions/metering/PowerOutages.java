package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Frees the time in which a station was without power: the silence before a boot, or before a stop that a power cut caused. */
final class PowerOutages {
    private static final Set<String> STAMPED_AT_BOOT = Set.of("PowerLoss", "Reboot", "HardReset");
    private static final Duration SHORTEST = Duration.ofMinutes(5);

    /** Where no reading shows the pace, a shorter silence is not worth an operator's time. */
    private static final Duration WORTH_A_HOLD = Duration.ofHours(1);

    private final Evidence evidence;
    private final ClockCheck.Timing timing;
    private final List<RegisterStep> steps;
    private final Findings findings;

    PowerOutages(Evidence evidence, ClockCheck.Timing timing, List<Reading> curve, Findings findings) {
        this.evidence = evidence;
        this.timing = timing;
        this.steps = RegisterStep.between(curve);
        this.findings = findings;
    }

    static boolean endedInAPowerCut(Evidence evidence) {
        StartAndStop.Stop stop = evidence.ends().stop();
        return stop != null && STAMPED_AT_BOOT.contains(stop.reason());
    }

    List<Span> freedIn(List<Span> metered) {
        boolean cutOff = endedInAPowerCut(evidence);
        if (!cutOff && evidence.restarts().isEmpty()) {
            return metered;
        }
        List<Span> gaps = Span.between(evidence.signsOfLife(
                timing.period().startedAt(), timing.period().until()));
        Set<Span> silences = new LinkedHashSet<>();
        evidence.restarts().forEach(boot -> silenceBefore(boot, gaps).ifPresent(silences::add));
        if (cutOff && !gaps.isEmpty()) {
            silences.add(gaps.get(gaps.size() - 1));
            // The statuses of the boot come just before such a stop.
            gaps.stream()
                    .filter(gap -> gap.to().isAfter(timing.period().until().minus(SHORTEST)))
                    .findFirst()
                    .ifPresent(silences::add);
        }
        List<Span> spans = metered;
        for (Span silence : silences) {
            spans = freed(silence, spans);
        }
        return spans;
    }

    /** The first silence from the boot's last known time on, after the samples that the station had queued. */
    private Optional<Span> silenceBefore(SessionContext.Boot boot, List<Span> gaps) {
        Instant bootedAt = boot.receivedAt().minus(timing.offset());
        Duration interval = Duration.ZERO;
        for (Span gap : gaps) {
            if (gap.from().isBefore(boot.lastKnownAt())) {
                interval = gap.duration();
            } else if (gap.duration().minus(interval).abs().multipliedBy(5).compareTo(interval) > 0) {
                return Optional.of(new Span(gap.from(), Period.earliest(gap.to(), bootedAt), gap.activity()));
            }
        }
        return Optional.empty();
    }

    /** Keeps as much of the silence for charging as the energy in it took. */
    private List<Span> freed(Span silence, List<Span> spans) {
        Optional<RegisterStep> around = steps.stream()
                .filter(step -> !step.from().at().isAfter(silence.from())
                        && !step.to().at().isBefore(silence.to()))
                .findFirst();
        if (silence.duration().compareTo(SHORTEST) < 0 || around.isEmpty()) {
            return spans;
        }
        RegisterStep step = around.get();
        Duration charging = Span.timeOf(Activity.CHARGING, spans, silence.from(), silence.to());
        long pace = paceBeside(step);
        Duration elsewhere = Span.timeOf(
                        Activity.CHARGING, spans, step.from().at(), step.to().at())
                .minus(charging);
        Duration needed = charging.isZero()
                ? Duration.ZERO
                : Collections.max(List.of(
                        Duration.ZERO,
                        RegisterStep.timeFor(step.gainWh(), pace == 0 ? PowerLimit.SINGLE_PHASE_WATTS : pace)
                                .minus(elsewhere)));
        boolean guessed = pace == 0 && !charging.isZero() && step.rises();
        if (needed.multipliedBy(guessed ? 10 : 5).compareTo(silence.duration().multipliedBy(4)) >= 0
                || (guessed && (silence.duration().compareTo(WORTH_A_HOLD) <= 0 || !endsTheCharge(silence)))) {
            return spans;
        }
        findings.note(Flag.POWER_CUT, true);
        if (guessed) {
            findings.doubt(
                    Flag.OUTAGE_UNKNOWN,
                    "The station lost power during a silence of %s, and no reading shows for how much of it the vehicle charged.",
                    silence.duration());
        }
        return Span.changed(spans, silence.from().plus(needed), silence.to(), any -> Activity.PAUSED);
    }

    private boolean endsTheCharge(Span silence) {
        return evidence.ends().stop() != null
                && silence.to().isAfter(timing.period().until().minus(SHORTEST));
    }

    /** Zero if nothing shows it. */
    private long paceBeside(RegisterStep silent) {
        return steps.stream()
                .filter(step -> !step.equals(silent))
                .mapToLong(RegisterStep::watts)
                .filter(watts -> watts >= PowerLimit.LEAST_CHARGING_WATTS)
                .max()
                .orElseGet(() -> PowerLimit.peakWatts(evidence, timing.period()));
    }
}
