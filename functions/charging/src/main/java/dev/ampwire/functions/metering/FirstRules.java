package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the first release. Figures are derived and not stored, so the sessions that it settled keep theirs only
 * while these stay exactly as they are.
 */
public final class FirstRules {
    private static final long MAX_POWER_W = 1_200_000;
    private static final BigDecimal ALLOWANCE_WH = BigDecimal.valueOf(100_000);
    private static final BigDecimal LARGEST_FROM_ZERO_WH = BigDecimal.valueOf(300_000);

    /** A late message can bring these, which meant nothing then. */
    private static final Set<String> UNKNOWN_WORDS = Set.of("Preparing", "Unavailable", Timeline.DEAUTHORIZED);

    private static final Comparator<Timeline.Turn> BY_TIME = Comparator.comparing(Timeline.Turn::at)
            .thenComparing(Timeline.Turn::seqNo, Comparator.nullsLast(Comparator.<Long>naturalOrder()))
            .thenComparing(Timeline.Turn::activity);

    private final Evidence evidence;
    private final StartAndStop ends;
    private final Period period;
    private final List<Timeline.Turn> turns;
    private final Findings findings = new Findings();

    private FirstRules(Evidence evidence) {
        this.evidence = evidence;
        this.ends = evidence.ends();
        this.period = period(evidence);
        this.turns = evidence.timeline().turns().stream()
                .filter(turn -> turn.word() == null || !UNKNOWN_WORDS.contains(turn.word()))
                .map(turn -> "Idle".equals(turn.word())
                        ? new Timeline.Turn(turn.at(), Activity.PARKED, turn.seqNo(), null, null)
                        : turn)
                .sorted(BY_TIME)
                .toList();
    }

    public static Assessment assess(Evidence evidence) {
        return new FirstRules(evidence).assessment();
    }

    public static Period period(Evidence evidence) {
        StartAndStop.Start start = evidence.ends().start();
        StartAndStop.Stop stop = evidence.ends().stop();
        Period reported =
                start != null && stop != null ? between(start, stop) : ClockCheck.reportedWithAnEndMissing(evidence);
        Instant end = evidence.decision() == null ? null : evidence.decision().endedAt();
        return end == null ? reported : Period.ended(reported.startedAt(), end, reported.clockInDoubt());
    }

    private static Period between(StartAndStop.Start start, StartAndStop.Stop stop) {
        Instant from = start.time().at();
        Instant to = stop.time().at();
        if (start.time().believable() && stop.time().believable() && !to.isBefore(from)) {
            return Period.ended(from, to, false);
        }
        Duration gap = Duration.between(start.receivedAt(), Period.latest(start.receivedAt(), stop.receivedAt()));
        return stop.time().believable()
                ? Period.ended(to.minus(gap), to, true)
                : Period.ended(from, from.plus(gap), true);
    }

    private Assessment assessment() {
        Energy energy = energy();
        Instant releasedAt = null;
        for (Timeline.Turn turn : turns) {
            releasedAt = turn.activity() != Activity.RELEASED ? null : requireNonNullElse(releasedAt, turn.at());
        }
        findings.note(Flag.MISSING_START, ends.start() == null);
        findings.note(Flag.MISSING_STOP, ends.stop() == null && period.endedAt() != null);
        findings.note(Flag.CONFLICTING_STOP, ends.rivalStop() != null);
        findings.note(Flag.SEQUENCE_GAP, evidence.timeline().hasGaps());
        findings.note(Flag.CLOCK, period.clockInDoubt());
        findings.note(Flag.ACTIVITY_CLIPPED, turns.size() == Timeline.MAX_TURNS);
        List<Span> spans = spans();
        return new Assessment(
                period,
                energy,
                spans,
                spans.get(spans.size() - 1).activity(),
                releasedAt,
                Metering.unaccountedWh(evidence, energy),
                findings.flags(),
                null,
                period.until(),
                false);
    }

    private List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        Instant from = period.startedAt();
        Activity activity = Activity.CHARGING;
        for (Timeline.Turn turn : turns) {
            Activity next = turn.activity() == Activity.RELEASED ? Activity.PARKED : turn.activity();
            boolean stale = turn.activity() == Activity.RELEASED && turn.at().isBefore(period.startedAt());
            if (next != activity && !stale && turn.at().isBefore(period.until())) {
                if (turn.at().isAfter(from)) {
                    spans.add(new Span(from, turn.at(), activity));
                    from = turn.at();
                }
                activity = next;
            }
        }
        spans.add(new Span(from, period.until(), activity));
        return spans;
    }

    private Energy energy() {
        BigDecimal stop = evidence.stopWh();
        BigDecimal baseline = baseline(stop);
        List<Reading> during = RegisterReadings.during(evidence, period);
        List<Reading> good = RegisterReadings.rising(RegisterReadings.withoutPlaceholders(
                during.stream()
                        .filter(reading -> baseline == null || isReachable(baseline, reading.value()))
                        .toList(),
                BigDecimal.ZERO));
        findings.note(Flag.READINGS_IGNORED, good.size() < during.size());
        findings.note(Flag.SCALED, evidence.setup().scale().compareTo(BigDecimal.ONE) != 0);
        BigDecimal decided =
                evidence.decision() == null ? null : evidence.decision().energyWh();
        BigDecimal energy = decided != null ? decided : baseline == null ? null : measured(baseline, stop, good);
        findings.note(Flag.ENERGY_UNKNOWN, energy == null);
        findings.note(
                Flag.ZERO_BASELINE,
                decided == null
                        && baseline != null
                        && baseline.signum() == 0
                        && energy != null
                        && energy.compareTo(LARGEST_FROM_ZERO_WH) > 0);
        return new Energy(
                energy,
                energy == null ? observed(good, stop) : null,
                requireNonNullElse(energy, BigDecimal.ZERO),
                baseline,
                baseline == null || energy == null ? stop : baseline.add(energy),
                baseline == null
                        ? List.of()
                        : good.stream()
                                .map(reading ->
                                        reading.withValue(reading.value().subtract(baseline)))
                                .toList(),
                new Energy.Believed(SampleScale.SAME, requireNonNullElse(baseline, BigDecimal.ZERO), good));
    }

    private @Nullable BigDecimal baseline(@Nullable BigDecimal stop) {
        BigDecimal start = evidence.startWh();
        Reading opening = evidence.readings().opening();
        BigDecimal begin = opening == null ? null : evidence.inWh(opening.value());
        if (opening == null || begin == null) {
            return start;
        }
        boolean lifetime = start != null
                && start.signum() == 0
                && (!opening.dated()
                        || period.clockInDoubt()
                        || opening.at().isBefore(period.startedAt().plus(Period.SLACK)))
                && begin.compareTo(BigDecimal.valueOf(1000)) > 0
                && (stop == null || stop.compareTo(begin) >= 0);
        if (start != null && !lifetime) {
            return start;
        }
        findings.note(Flag.BASELINE_FROM_SAMPLE, evidence.setup().protocol().is16());
        return begin;
    }

    private @Nullable BigDecimal measured(BigDecimal baseline, @Nullable BigDecimal stop, List<Reading> good) {
        BigDecimal read = good.isEmpty()
                ? BigDecimal.ZERO
                : good.get(good.size() - 1).value().subtract(baseline);
        boolean stopIsStale = stop != null && stop.compareTo(baseline) == 0 && read.signum() > 0;
        if (stop != null && isReachable(baseline, stop) && !stopIsStale) {
            BigDecimal energy = stop.subtract(baseline);
            BigDecimal peak = evidence.readings().peakPowerW();
            findings.note(Flag.STOP_BELOW_READINGS, read.subtract(energy).compareTo(BigDecimal.valueOf(100)) > 0);
            findings.note(
                    Flag.POWER_MISMATCH,
                    peak != null
                            && peak.compareTo(BigDecimal.valueOf(1000)) >= 0
                            && period.duration().toMinutes() >= 10
                            && energy.multiply(BigDecimal.valueOf(60)).compareTo(peak) < 0);
            return energy;
        }
        boolean tooHigh = stop != null && stop.compareTo(baseline) > 0;
        findings.note(Flag.IMPLAUSIBLE_STOP, tooHigh);
        if (tooHigh && read.signum() == 0) {
            return null;
        }
        findings.note(Flag.ESTIMATED, period.endedAt() != null);
        return read;
    }

    private @Nullable BigDecimal observed(List<Reading> good, @Nullable BigDecimal stop) {
        if (good.isEmpty()) {
            return null;
        }
        BigDecimal first = good.get(0).value();
        BigDecimal last = good.get(good.size() - 1).value();
        BigDecimal end = stop == null ? last : stop.max(last);
        return isReachable(first, end) ? end.subtract(first) : null;
    }

    private boolean isReachable(BigDecimal from, BigDecimal to) {
        long seconds =
                Math.max(period.duration().toSeconds(), period.clockInDoubt() || ends.start() == null ? 3600 : 0);
        BigDecimal gain = to.subtract(from);
        return gain.signum() >= 0
                && gain.compareTo(ALLOWANCE_WH.add(BigDecimal.valueOf(MAX_POWER_W * seconds / 3600))) <= 0;
    }
}
