package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The register's way from one reading to the next. */
record RegisterStep(Reading from, Reading to, BigDecimal gainWh) {
    /** Less than this is a station's own use, or a vehicle that keeps its electronics awake. */
    static final long STANDBY_WATTS = 200;

    /** Readings in kWh are often rounded to a tenth, so two that differ by no more than this agree. */
    static final BigDecimal TOLERANCE_WH = BigDecimal.valueOf(100);

    private static final BigDecimal MORE_THAN_STANDBY_WH = BigDecimal.valueOf(500);
    private static final BigDecimal LARGEST_WH = BigDecimal.valueOf(1_000_000_000);
    private static final long MILLIS_PER_HOUR = 3_600_000;
    private static final long SHORTEST_MILLIS = 10_000;

    RegisterStep(Reading from, Reading to) {
        this(from, to, to.value().subtract(from.value()));
    }

    static List<RegisterStep> between(List<Reading> readings) {
        List<RegisterStep> steps = new ArrayList<>(readings.size());
        for (int i = 1; i < readings.size(); i++) {
            steps.add(new RegisterStep(readings.get(i - 1), readings.get(i)));
        }
        return steps;
    }

    /** The whole watt-hours that this power gives in this time. */
    static BigDecimal energyOf(long watts, Duration time) {
        return BigDecimal.valueOf(watts * time.toSeconds() / 3600);
    }

    static Duration timeFor(BigDecimal wh, long watts) {
        return Duration.ofSeconds(wh.min(LARGEST_WH).longValue() * 3600 / watts);
    }

    /** Whether the first value is above the second by more than the tolerance. */
    static boolean exceeds(BigDecimal wh, BigDecimal other) {
        return wh.subtract(other).compareTo(TOLERANCE_WH) > 0;
    }

    long millis() {
        return to.millis() - from.millis();
    }

    Duration duration() {
        return Duration.ofMillis(millis());
    }

    /** The average power. It only judges what is possible, and nothing is billed from it. */
    long watts() {
        return gainWh().max(BigDecimal.ZERO).min(LARGEST_WH).longValue()
                * MILLIS_PER_HOUR
                / Math.max(SHORTEST_MILLIS, millis());
    }

    /** Whether a vehicle charged. */
    boolean rises() {
        return watts() >= STANDBY_WATTS || gainWh().compareTo(MORE_THAN_STANDBY_WH) >= 0;
    }
}
