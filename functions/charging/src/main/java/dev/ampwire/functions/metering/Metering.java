package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Weighs all that is known of a session, and gives its energy, its stretches of charging, parking and waiting, and its
 * doubts. Where the evidence agrees, that is the bill. Where one part is plainly wrong and the rest settles the value, it
 * is corrected and flagged. Otherwise there is a doubt, and the likeliest value. docs/chargers.md has the rules.
 */
public final class Metering {
    /** What a meter creeps by while a cable is plugged in and pulled out. */
    private static final BigDecimal CREEP_WH = BigDecimal.TEN;

    private Metering() {}

    public static Assessment assess(Evidence evidence) {
        Findings findings = new Findings();
        Findings ofClock = new Findings();
        ClockCheck.Timing measured = new ClockCheck(evidence, ofClock).timing();
        checkEnds(evidence, findings);
        Optional<Instant> certainUntil = InferredStop.certainUntil(evidence, measured.period(), findings);
        findings.addAll(ofClock);

        ReportedActivity reported = new ReportedActivity(evidence, measured.period());
        Energy energy = energy(evidence, measured.period(), reported, findings);

        ClockCheck.Timing timing = asDecided(evidence, measured);
        Period period = timing.period();
        reported = timing.equals(measured) ? reported : new ReportedActivity(evidence, period);
        List<Reading> curve = curve(energy, period);
        Instant readUntil = energy.curve().stream().map(Reading::at).reduce(period.startedAt(), Period::latest);
        List<Span> spans = new PowerOutages(evidence, timing, curve, findings)
                .freedIn(new MeteredActivity(evidence, period, reported, curve, readUntil).spans());
        Optional<Instant> releasedAt = releasedAt(reported.turns(), spans);
        checkCompleteness(evidence, releasedAt.isPresent(), findings);

        Optional<Reading> certain = certainUntil.flatMap(until -> lastCertain(evidence, curve, until));
        Duration offset = timing.offset();
        return new Assessment(
                period.plus(offset),
                energy.withLikelyWh(certain.map(Reading::value).orElse(energy.likelyWh()))
                        .withCurve(curve.stream()
                                .map(point -> point.movedTo(point.millis() + offset.toMillis()))
                                .toList()),
                spans.stream()
                        .map(span ->
                                new Span(span.from().plus(offset), span.to().plus(offset), span.activity()))
                        .toList(),
                releasedAt.isPresent() ? Activity.RELEASED : lastActivity(reported.turns(), spans, period),
                releasedAt.map(at -> at.plus(offset)).orElse(null),
                unaccountedWh(evidence, energy),
                findings.flags(),
                findings.doubt().orElse(null),
                certain.map(point ->
                                Period.latest(point.at(), Period.earliest(certainUntil.orElseThrow(), period.until())))
                        .orElse(period.until())
                        .plus(offset),
                isNothingToPay(evidence, energy, spans));
    }

    /** The same as the assessment's period, and cheaper. */
    public static Period period(Evidence evidence) {
        ClockCheck.Timing timing = asDecided(evidence, new ClockCheck(evidence, new Findings()).timing());
        return timing.period().plus(timing.offset());
    }

    /** The latest time that is known of a session that is still open, on its station's clock. */
    public static Instant lastKnownAt(Evidence evidence) {
        return ClockCheck.reportedWithAnEndMissing(evidence).until();
    }

    private static Energy energy(Evidence evidence, Period period, ReportedActivity reported, Findings findings) {
        Findings ofRegister = new Findings();
        Energy unsigned = new EnergyCheck(evidence, period, reported).energy(ofRegister);
        Optional<BigDecimal> signed = Optional.ofNullable(evidence.signed())
                .flatMap(readings -> new SignedCheck(evidence, readings, findings).energyWh(unsigned));
        Optional<BigDecimal> settled = Optional.ofNullable(evidence.decision())
                .map(Evidence.Decision::energyWh)
                .or(() -> signed);
        if (settled.isEmpty()) {
            findings.addAll(ofRegister);
            return unsigned;
        }
        findings.addNotes(ofRegister);
        return unsigned.settledAt(settled.get());
    }

    private static ClockCheck.Timing asDecided(Evidence evidence, ClockCheck.Timing measured) {
        Instant end = evidence.decision() == null ? null : evidence.decision().endedAt();
        if (end == null) {
            return measured;
        }
        Instant from = measured.period().startedAt();
        return new ClockCheck.Timing(
                Period.ended(
                        from,
                        Period.latest(from, end.minus(measured.offset())),
                        measured.period().clockInDoubt()),
                measured.offset());
    }

    /** From nothing at the start to the whole energy at the end, never falling. */
    private static List<Reading> curve(Energy energy, Period period) {
        BigDecimal total = requireNonNullElse(energy.wh(), energy.likelyWh());
        List<Reading> curve = new ArrayList<>(List.of(Reading.of(period.startedAt(), BigDecimal.ZERO)));
        for (Reading point : energy.curve()) {
            if (point.dated()
                    && point.at().isAfter(curve.get(curve.size() - 1).at())
                    && point.at().isBefore(period.until())) {
                curve.add(point.withValue(point.value().min(total)));
            }
        }
        curve.add(Reading.of(period.until(), total));
        return curve;
    }

    private static void checkEnds(Evidence evidence, Findings findings) {
        StartAndStop ends = evidence.ends();
        if (ends.start() == null) {
            findings.doubt(Flag.MISSING_START, "The start of this transaction never came.");
        }
        if (ends.rivalStop() != null) {
            findings.doubt(
                    Flag.CONFLICTING_STOP,
                    "The station sent two stops, which read %s and %s.",
                    requireNonNullElse(evidence.stopWh(), "nothing"),
                    requireNonNullElse(evidence.inWh(ends.rivalStop().meterWh()), "nothing"));
        }
        if (evidence.marks().contains(Flag.REPEATED_START)) {
            findings.doubt(
                    Flag.REPEATED_START,
                    "The start equals that of a session that had already stopped, so it may be a replay.");
        }
    }

    private static void checkCompleteness(Evidence evidence, boolean released, Findings findings) {
        if (evidence.ends().stop() == null && evidence.over()) {
            findings.doubt(Flag.MISSING_STOP, "The session ended without its stop.");
        }
        if (evidence.timeline().turns().size() == Timeline.MAX_TURNS) {
            findings.doubt(
                    Flag.ACTIVITY_CLIPPED,
                    "The session changed between charging and parking more than %s times.",
                    Timeline.MAX_TURNS);
        }
        if (evidence.over() && evidence.timeline().hasGaps() && evidence.permission() == null) {
            findings.doubt(
                    Flag.DRIVER_UNKNOWN,
                    "No event has an accepted token, and one that is missing may have named the driver.");
        }
        findings.note(
                Flag.AWAITING_STOP,
                released && !evidence.over() && evidence.ends().start() != null);
        findings.note(Flag.SEQUENCE_GAP, evidence.timeline().hasGaps());
    }

    /** The last reading from before the stop's doubt began, unless the stop was matched by its token. */
    private static Optional<Reading> lastCertain(Evidence evidence, List<Reading> curve, Instant until) {
        String token = evidence.marks().contains(Flag.INFERRED)
                ? requireNonNull(evidence.ends().stop()).idToken()
                : null;
        return curve.stream()
                .filter(point ->
                        (token == null || token.isEmpty()) && !point.at().isAfter(until))
                .reduce((earlier, later) -> later);
    }

    /** The first of the closing reports that the connector is free, leaving out any after which the register rose. */
    private static Optional<Instant> releasedAt(List<Timeline.Turn> turns, List<Span> spans) {
        Instant chargedUntil = spans.stream()
                .filter(span -> span.activity() == Activity.CHARGING)
                .map(span -> span.to().minus(Period.SLACK))
                .reduce(Instant.MIN, Period::latest);
        Instant since = null;
        for (Timeline.Turn turn : turns) {
            boolean free = turn.activity() == Activity.RELEASED && !turn.at().isBefore(chargedUntil);
            since = free ? requireNonNullElse(since, turn.at()) : turn.showsTheSession() ? null : since;
        }
        return Optional.ofNullable(since);
    }

    private static Activity lastActivity(List<Timeline.Turn> turns, List<Span> spans, Period period) {
        Timeline.Turn last = turns.isEmpty() ? null : turns.get(turns.size() - 1);
        Activity metered = spans.get(spans.size() - 1).activity();
        if (last == null || last.activity() == Activity.RELEASED) {
            return metered;
        }
        boolean overruled = last.at().isBefore(period.until())
                && (metered == Activity.CHARGING || last.activity() == Activity.CHARGING);
        return overruled ? metered : last.activity();
    }

    static @Nullable BigDecimal unaccountedWh(Evidence evidence, Energy energy) {
        BigDecimal next = evidence.nextStartWh();
        if (next == null || evidence.ends().stop() != null || energy.baselineWh() == null || energy.wh() == null) {
            return null;
        }
        BigDecimal gap = next.subtract(energy.baselineWh()).subtract(energy.wh());
        return gap.signum() < 0 ? null : Decimals.plain(gap);
    }

    private static boolean isNothingToPay(Evidence evidence, Energy energy, List<Span> spans) {
        boolean charged = spans.stream().anyMatch(span -> span.activity() == Activity.CHARGING);
        if (energy.wh() == null || energy.wh().compareTo(charged ? CREEP_WH : RegisterStep.TOLERANCE_WH) > 0) {
            return false;
        }
        Evidence.Permission permission = evidence.permission();
        return permission == null
                || (evidence.over()
                        && (!permission.named()
                                || spans.stream().allMatch(span -> span.activity() == Activity.PAUSED)));
    }
}
