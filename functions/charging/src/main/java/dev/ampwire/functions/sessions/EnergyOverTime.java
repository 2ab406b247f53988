package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.Activity;
import dev.ampwire.functions.metering.Period;
import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.Span;
import dev.ampwire.functions.pricing.Usage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Spreads a session's energy over its time: evenly between two readings, over the part in which it was charging. */
record EnergyOverTime(Period period, List<Span> spans, int volts) {
    private static final int WH_DECIMALS = 6;

    /** @param readings the energy so far */
    List<Usage.Stretch> stretches(List<Reading> readings, BigDecimal energyWh) {
        List<Usage.Stretch> stretches = new ArrayList<>();
        Instant from = period.startedAt();
        BigDecimal counted = BigDecimal.ZERO;
        for (Reading reading : readings) {
            if (reading.at().isAfter(from) && reading.at().isBefore(period.until())) {
                BigDecimal soFar = reading.value().min(energyWh).max(counted);
                stretches.addAll(between(from, reading.at(), soFar.subtract(counted)));
                from = reading.at();
                counted = soFar;
            }
        }
        stretches.addAll(between(from, period.until(), energyWh.subtract(counted)));
        return stretches;
    }

    private List<Usage.Stretch> between(Instant from, Instant to, BigDecimal energyWh) {
        List<Span> parts = spans.stream()
                .filter(span -> span.to().isAfter(from) && span.from().isBefore(to))
                .map(span -> new Span(
                        span.from().isAfter(from) ? span.from() : from,
                        span.to().isBefore(to) ? span.to() : to,
                        span.activity()))
                .toList();
        // The meter overrules a status: energy that flowed while nothing was said to charge is still billed.
        boolean anyCharging = parts.stream().anyMatch(part -> part.activity() == Activity.CHARGING);
        ToLongFunction<Span> weight = part -> anyCharging && part.activity() != Activity.CHARGING
                ? 0
                : Duration.between(part.from(), part.to()).toMillis();
        long whole = parts.stream().mapToLong(weight).sum();
        if (whole == 0) {
            return List.of(Usage.Stretch.of(from, to, Usage.Phase.CHARGING, energyWh, volts));
        }
        List<Usage.Stretch> stretches = new ArrayList<>();
        long passed = 0;
        BigDecimal given = BigDecimal.ZERO;
        for (Span part : parts) {
            passed += weight.applyAsLong(part);
            BigDecimal due = energyWh.multiply(BigDecimal.valueOf(passed))
                    .divide(BigDecimal.valueOf(whole), WH_DECIMALS, RoundingMode.HALF_UP);
            stretches.add(Usage.Stretch.of(part.from(), part.to(), phase(part.activity()), due.subtract(given), volts));
            given = due;
        }
        return stretches;
    }

    private static Usage.Phase phase(Activity activity) {
        return switch (activity) {
            case CHARGING -> Usage.Phase.CHARGING;
            case PAUSED -> Usage.Phase.PAUSED;
            case PARKED, RELEASED -> Usage.Phase.PARKED;
        };
    }
}
