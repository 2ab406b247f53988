package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the reading that a session is measured from. */
record Baseline(Evidence evidence, Period period, ReportedActivity activity) {
    private static final BigDecimal LEAST_LIFETIME_WH = BigDecimal.valueOf(1000);

    /** Null if there is none. */
    @Nullable
    Reading find(List<Reading> readings, Findings findings) {
        StartAndStop.Start start = evidence.ends().start();
        BigDecimal startWh = evidence.startWh();
        Reading opening = opening(readings);
        if (start != null && startWh != null && (opening == null || !overrules(opening, startWh))) {
            return Reading.of(period.startedAt(), startWh).from(start.source(), null);
        }
        findings.note(
                Flag.BASELINE_FROM_SAMPLE,
                opening != null && evidence.setup().protocol().is16());
        return opening;
    }

    /** The reading that is marked as the beginning, or one from before the station first let power flow. */
    private @Nullable Reading opening(List<Reading> readings) {
        Reading marked = evidence.readings().opening();
        if (marked != null && marked.value().signum() >= 0) {
            return marked.times(evidence.setup().scale());
        }
        return readings.stream()
                .findFirst()
                .filter(first -> evidence.ends().start() != null && evidence.startWh() == null)
                .filter(first -> first.dated() && activity.wasNotYetCharging(first.at()))
                .orElse(null);
    }

    /** Some stations mark every sample as the beginning, so only one from the start itself overrules a start of 0. */
    private boolean overrules(Reading opening, BigDecimal startWh) {
        BigDecimal stop = evidence.stopWh();
        return startWh.signum() == 0
                && (!opening.dated()
                        || period.clockInDoubt()
                        || opening.at().isBefore(period.startedAt().plus(Period.SLACK)))
                && opening.value().compareTo(LEAST_LIFETIME_WH) > 0
                && (stop == null || stop.compareTo(opening.value()) >= 0);
    }
}
