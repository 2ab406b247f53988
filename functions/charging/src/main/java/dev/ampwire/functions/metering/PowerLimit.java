package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a step of the register is possible: for the EVSE's rating, and for the pace that the reported power and
 * the session's other steps show. Power is sampled at moments and can be higher between them, so the margins are wide.
 */
final class PowerLimit {
    static final long LEAST_CHARGING_WATTS = 1000;
    static final long SINGLE_PHASE_WATTS = 7_400;
    static final long USUAL_AC_WATTS = 11_500;
    static final long MOST_AC_WATTS = 23_000;
    static final long USUAL_DC_WATTS = 150_000;

    /** For an EVSE whose rating is unknown, and which reports no more. */
    private static final long UNRATED_WATTS = 500_000;

    /** Above this, a reported power has the wrong unit, unless the rating allows it. */
    private static final long MOST_REPORTED_WATTS = 1_200_000;

    /** More than a car takes. A single step above it needs a rating to bear it out. */
    static final BigDecimal LARGEST_UNCONFIRMED_WH = BigDecimal.valueOf(300_000);

    private static final BigDecimal WHOLE_KWH = BigDecimal.valueOf(1000);
    private static final Duration SHORT_STEP = Duration.ofMinutes(5);

    private final Period period;
    private final List<RegisterStep> steps;
    private final @Nullable Long ratedWatts;
    private final long peakWatts;
    private final long ceilingWatts;
    private final BigDecimal resolutionWh;

    /** The power of the steps in which a vehicle charged, highest first. */
    private final List<Long> rates;

    /** Zero if nothing shows it. */
    private final long paceWatts;

    PowerLimit(Evidence evidence, Period period, List<RegisterStep> steps) {
        this.period = period;
        this.steps = steps;
        this.ratedWatts = evidence.setup().ratedWatts();
        this.peakWatts = peakWatts(evidence, period);
        this.ceilingWatts = ratedWatts != null ? ratedWatts * 6 / 5 : Math.max(UNRATED_WATTS, peakWatts * 6 / 5);
        this.resolutionWh = countsWholeKwh(steps) ? WHOLE_KWH : RegisterStep.TOLERANCE_WH;
        this.rates = steps.stream()
                .map(RegisterStep::watts)
                .filter(watts -> watts >= LEAST_CHARGING_WATTS)
                .sorted(Comparator.reverseOrder())
                .toList();
        this.paceWatts = pace();
    }

    /** The highest reported power, or zero unless power was reported in mid-charge. At either end it ramps. */
    static long peakWatts(Evidence evidence, Period period) {
        BigDecimal peak = evidence.readings().peakPowerW();
        long most = Math.max(
                MOST_REPORTED_WATTS, 2 * requireNonNullElse(evidence.setup().ratedWatts(), 0L));
        if (peak == null || peak.compareTo(BigDecimal.valueOf(most)) > 0) {
            return 0;
        }
        Predicate<Reading> midway =
                reading -> !reading.at().isBefore(period.startedAt().plus(Period.SLACK))
                        && (period.endedAt() == null
                                || !reading.at().isAfter(period.endedAt().minus(Period.SLACK)));
        Reading last = evidence.readings().lastPower();
        boolean seen = evidence.readings().register().stream().anyMatch(midway.and(Reading::showsPower))
                || (last != null
                        && midway.test(last)
                        && last.value().compareTo(BigDecimal.valueOf(LEAST_CHARGING_WATTS)) >= 0);
        return seen ? peak.longValue() : 0;
    }

    boolean allows(RegisterStep step) {
        BigDecimal most = RegisterStep.energyOf(mostWatts(step), step.duration().plus(Period.SLACK))
                .add(resolutionWh)
                .add(RegisterStep.TOLERANCE_WH);

        return !RegisterStep.exceeds(step.from().value(), step.to().value())
                && step.gainWh().compareTo(ratedWatts == null ? most.min(LARGEST_UNCONFIRMED_WH) : most) <= 0;
    }

    /** Whether the EVSE could do it at all, whatever the session's pace. */
    boolean isWithinRating(RegisterStep step) {
        return step.gainWh()
                        .compareTo(RegisterStep.energyOf(
                                ceilingWatts, step.duration().plus(Period.SLACK)))
                <= 0;
    }

    /** What an impossible step breaks, as the end of a sentence. */
    String against(RegisterStep step) {
        if (ratedWatts != null && mostWatts(step) == ceilingWatts) {
            return "on an EVSE that is rated at " + Findings.power(ratedWatts);
        }
        return paceWatts > 0 && step.watts() > paceWatts
                ? "in a session that otherwise charges at up to " + Findings.power(paceWatts)
                : "which is too much to believe of an EVSE whose rating is unknown";
    }

    /** What was most likely delivered in place of an impossible step, if anything tells. */
    Optional<BigDecimal> likelyGain(RegisterStep step) {
        if (step.from().showsNoPower() && !step.to().showsPower() && steps.size() > 1) {
            return Optional.of(BigDecimal.ZERO);
        }
        int index = steps.indexOf(step);
        RegisterStep neighbour = index > 0 ? steps.get(index - 1) : steps.size() > 1 ? steps.get(1) : null;
        long watts =
                (neighbour != null && allows(neighbour)) ? neighbour.watts() : peakWatts > 0 ? peakWatts : paceWatts;
        if (watts > 0 || (neighbour != null && allows(neighbour))) {
            return Optional.of(RegisterStep.energyOf(watts, step.duration()).min(step.gainWh()));
        }
        if (ratedWatts != null) {
            return Optional.of(RegisterStep.energyOf(ratedWatts, step.duration()))
                    .filter(most -> step.watts() < 10 * ratedWatts);
        }
        return Optional.of(step.gainWh())
                .filter(gain -> step.from().value().signum() > 0 && step.to().dated() && isWithinRating(step));
    }

    long paceWatts() {
        return paceWatts;
    }

    /** The highest power that was reported or metered. */
    long topWatts() {
        return Math.max(peakWatts, rates.isEmpty() ? 0 : rates.get(0));
    }

    BigDecimal resolutionWh() {
        return resolutionWh;
    }

    private long mostWatts(RegisterStep step) {
        if (paceWatts == 0) {
            return ceilingWatts;
        }
        // Without a reported power, a step in which the vehicle paused can pass for its pace.
        long leastLimit = (peakWatts > 0 && !isSilence(step)) ? USUAL_AC_WATTS : MOST_AC_WATTS;
        long most;
        if (!step.from().at().isAfter(period.startedAt())) {
            // A fast charger is fastest at first, so one slow step after that says little, unless the start looks like
            // kWh.
            boolean shown = peakWatts > 0
                    || rates.size() > 2
                    || step.duration().compareTo(SHORT_STEP) <= 0
                    || looksLikeKwh(step);
            most = Math.max(4 * paceWatts, shown ? leastLimit : USUAL_DC_WATTS);
        } else if (step.from().showsPower() && step.to().showsPower()) {
            most = Math.max(2 * paceWatts, SINGLE_PHASE_WATTS);
        } else {
            most = Math.max(2 * Math.min(paceWatts, closingWatts(step)), leastLimit);
        }
        return Math.min(most, ceilingWatts);
    }

    /** Over many sampling intervals, a limit on the power can have been lifted unseen. */
    private boolean isSilence(RegisterStep step) {
        for (RegisterStep other : steps) {
            if (other.from().millis() != step.from().millis() && 3 * other.millis() >= step.millis()) {
                return false;
            }
        }
        return true;
    }

    private static boolean looksLikeKwh(RegisterStep first) {
        BigDecimal inWh = first.from().value().movePointRight(3);
        return inWh.compareTo(first.to().value()) <= 0
                && inWh.add(inWh).compareTo(first.to().value()) > 0;
    }

    /** A short last step goes on as the charge was going, which at its end is far below its peak. */
    private long closingWatts(RegisterStep step) {
        int last = steps.size() - 1;
        if (last < 3
                || step.from().millis() != steps.get(last).from().millis()
                || step.duration().compareTo(SHORT_STEP) > 0) {
            return paceWatts;
        }
        long before = Math.max(steps.get(last - 1).watts(), steps.get(last - 2).watts());
        long reported = Math.max(
                requireNonNullElse(step.from().watts(), 0L),
                requireNonNullElse(step.to().watts(), 0L));
        return Math.max(before, reported) * 3 / 2;
    }

    /** The fastest steps are the ones in question, so they do not set the pace. */
    private long pace() {
        int suspects = 1 + rates.size() / 10;
        long metered = rates.size() > suspects ? rates.get(suspects) : 0;
        if (peakWatts > 0) {
            // Some stations report the power of one phase in three.
            return Math.max(peakWatts, Math.min(metered, peakWatts * 10 / 3));
        }
        long shownMillis = steps.stream()
                .filter(step -> step.watts() >= LEAST_CHARGING_WATTS && step.watts() <= metered)
                .mapToLong(step -> step.duration().toMillis())
                .sum();
        return shownMillis >= SHORT_STEP.toMillis() && metered <= ceilingWatts ? metered : 0;
    }

    static boolean countsWholeKwh(List<RegisterStep> steps) {
        if (steps.size() < 5) {
            return false;
        }
        List<RegisterStep> inner = steps.subList(1, steps.size() - 1);
        return inner.stream().anyMatch(step -> step.gainWh().compareTo(WHOLE_KWH) == 0)
                && inner.stream()
                        .allMatch(step -> step.gainWh().remainder(WHOLE_KWH).signum() == 0);
    }
}
