package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Corrects what a station said that a session was doing by what its register did. */
final class MeteredActivity {
    /** No vehicle charges more slowly, so a stretch below this was mostly spent at rest. */
    private static final long SLOWEST_WATTS = 500;

    private static final long TRICKLE_WATTS = 50;

    /** A register that stands still for less may only be coarse, or slow to be read. */
    private static final Duration AT_REST = Duration.ofMinutes(15);

    private static final Duration WORTH_FREEING = Duration.ofHours(1);

    private static final Duration COARSE_AT_REST = Duration.ofHours(1);

    private final Evidence evidence;
    private final Period period;
    private final ReportedActivity reported;
    private final List<RegisterStep> steps;
    private final Duration atRest;
    private final Instant readUntil;

    /**
     * @param curve the energy so far, from the session's start to its end
     * @param readUntil the time of the last believed reading, after which the register's rest is not known
     */
    MeteredActivity(
            Evidence evidence, Period period, ReportedActivity reported, List<Reading> curve, Instant readUntil) {
        this.readUntil = readUntil;
        this.evidence = evidence;
        this.period = period;
        this.reported = reported;
        List<RegisterStep> all = RegisterStep.between(curve);
        this.atRest = PowerLimit.countsWholeKwh(all) ? COARSE_AT_REST : AT_REST;
        this.steps = joined(all);
    }

    List<Span> spans() {
        List<Span> spans = reported.spans();
        for (int i = 0; i < steps.size(); i++) {
            RegisterStep step = steps.get(i);
            if (isSampledTrickle(step)) {
                continue;
            }
            if (step.rises()) {
                spans = isRounding(i) ? spans : withoutTrickle(step, withChargingFor(step, spans));
            } else if (steps.size() > 1 || hasReadings()) {
                spans = withoutChargingIn(step, spans);
            }
        }
        return spans;
    }

    /** Nothing says whether the vehicle or the station held back, so the time is not parking either. */
    private List<Span> withoutChargingIn(RegisterStep rest, List<Span> spans) {
        Instant from = rest.from().at();
        Instant to = Period.earliest(rest.to().at(), readUntil);
        return !to.isAfter(from)
                        || Span.timeOf(Activity.CHARGING, spans, from, to).compareTo(atRest) < 0
                ? spans
                : Span.changed(spans, from, to, said -> said == Activity.CHARGING ? Activity.PAUSED : said);
    }

    /** A scooter's charge or a battery's balancing is too slow to overrule a status, and too steady to be taken for rest. */
    private boolean isSampledTrickle(RegisterStep step) {
        return step.watts() >= TRICKLE_WATTS
                && step.watts() < RegisterStep.STANDBY_WATTS
                && evidence.readings().register().stream()
                        .anyMatch(reading -> reading.millis() > step.from().millis()
                                && reading.millis() <= step.to().millis()
                                && reading.watts() != null
                                && reading.watts() >= TRICKLE_WATTS
                                && !reading.showsPower());
    }

    /** A small rise after a rest, with none to follow it, is one reading that was rounded and one that was not. */
    private boolean isRounding(int index) {
        return !RegisterStep.exceeds(steps.get(index).gainWh(), BigDecimal.ZERO)
                && index > 0
                && !steps.get(index - 1).rises()
                && (index == steps.size() - 1 || !steps.get(index + 1).rises());
    }

    private List<Span> withChargingFor(RegisterStep step, List<Span> spans) {
        Instant to = step.to().at();
        Instant from = reported.readyAt().isBefore(to.minus(Period.SLACK))
                ? Period.latest(step.from().at(), reported.readyAt())
                : step.from().at();
        Duration charging = Span.timeOf(Activity.CHARGING, spans, from, to);
        if (charging.equals(Duration.between(from, to))) {
            return spans;
        }
        BigDecimal unexplained = step.gainWh();
        if (!charging.isZero()) {
            unexplained = unexplained.subtract(RegisterStep.energyOf(mostWatts(), charging.plus(Period.SLACK)));
            if (!RegisterStep.exceeds(unexplained, BigDecimal.ZERO)) {
                return spans;
            }
        }
        Instant until = new RegisterStep(step.from().movedTo(from.toEpochMilli()), step.to()).watts() >= SLOWEST_WATTS
                ? to
                : Period.earliest(to, from.plus(timeAtPace(unexplained)));
        return Span.changed(spans, from, until, any -> Activity.CHARGING);
    }

    /** Of hours of supposed charging that gave next to nothing, keeps the time that the energy took. */
    private List<Span> withoutTrickle(RegisterStep step, List<Span> spans) {
        Instant to = step.to().at();
        Duration charging = Span.timeOf(Activity.CHARGING, spans, step.from().at(), to);
        if (charging.compareTo(
                        RegisterStep.timeFor(step.gainWh(), SLOWEST_WATTS).plus(WORTH_FREEING))
                <= 0) {
            return spans;
        }
        Span first = spans.stream()
                .filter(span -> span.activity() == Activity.CHARGING
                        && span.to().isAfter(step.from().at()))
                .findFirst()
                .orElseThrow();
        Instant from = Period.latest(first.from(), step.from().at()).plus(timeAtPace(step.gainWh()));
        return Span.changed(
                spans,
                from,
                Period.earliest(to, readUntil),
                said -> said == Activity.CHARGING ? Activity.PAUSED : said);
    }

    private Duration timeAtPace(BigDecimal wh) {
        long pace =
                steps.stream().mapToLong(RegisterStep::watts).reduce(PowerLimit.peakWatts(evidence, period), Math::max);
        return RegisterStep.timeFor(wh, Math.max(pace, SLOWEST_WATTS));
    }

    /** The most that the session can have drawn while its station said that it charged. */
    private long mostWatts() {
        long peak = PowerLimit.peakWatts(evidence, period);
        long metered = steps.stream()
                .filter(step -> {
                    Duration charging = Span.timeOf(
                            Activity.CHARGING,
                            reported.spans(),
                            step.from().at(),
                            step.to().at());
                    return step.rises() && (charging.isZero() || charging.equals(step.duration()));
                })
                .mapToLong(RegisterStep::watts)
                .max()
                .orElse(0);
        Long rated = evidence.setup().ratedWatts();
        if (peak > 0 || metered > 0) {
            return Math.max(Math.max(peak, metered) * 3 / 2, peak > 0 ? 0 : PowerLimit.USUAL_AC_WATTS);
        }
        if (rated != null) {
            return rated * 6 / 5;
        }
        // A 1.6 station does not queue its statuses, so after a reconnect they are believed less.
        StartAndStop ends = evidence.ends();
        boolean reconnected = ends.start() != null
                && ends.stop() != null
                && !ends.start().stamp().connection().equals(ends.stop().stamp().connection());
        return (reconnected && evidence.setup().protocol().is16())
                        || evidence.timeline().hasGaps()
                ? PowerLimit.MOST_AC_WATTS
                : PowerLimit.USUAL_DC_WATTS * 2;
    }

    /** A start and a stop that are equal prove no rest by themselves: the station may have no meter. */
    private boolean hasReadings() {
        return evidence.readings().register().stream()
                .anyMatch(reading -> reading.at().isAfter(period.startedAt().plus(Period.SLACK))
                        && reading.at().isBefore(period.until().minus(Period.SLACK)));
    }

    /** Joins steps in which the register stood still, and adds a short one of those to the rise that ends it. */
    private List<RegisterStep> joined(List<RegisterStep> all) {
        List<RegisterStep> joined = new ArrayList<>();
        RegisterStep resting = null;
        for (RegisterStep step : all) {
            if (!step.rises()) {
                resting = new RegisterStep(resting == null ? step.from() : resting.from(), step.to());
                continue;
            }
            boolean brief = resting != null
                    && !joined.isEmpty()
                    && resting.duration().compareTo(atRest) < 0
                    && !resting.to().showsNoPower();
            if (resting != null && !brief) {
                joined.add(resting);
            }
            joined.add(resting != null && brief ? new RegisterStep(resting.from(), step.to()) : step);
            resting = null;
        }
        if (resting != null) {
            joined.add(resting);
        }
        return joined;
    }
}
