package dev.ampwire.functions.pricing;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.records.Copyable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

/**
 * What there is to pay for: stretches of time that follow each other, a reservation first if there was one.
 *
 * @param zone in which the tariff's times and dates are meant
 */
public record Usage(ZoneId zone, List<Stretch> stretches) {
    /** Between a phase and neutral, where nothing better is known. */
    public static final int USUAL_VOLTS = 230;

    public enum Phase {
        RESERVED,
        CHARGING,
        /** The station withholds power, which OCPI counts as neither charging nor parking. */
        PAUSED,
        PARKED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A time in which energy flows evenly.
     *
     * @param amperes summed over the phases
     */
    @Copyable
    public record Stretch(
            Instant from, Instant to, Phase phase, BigDecimal energyWh, BigDecimal kilowatts, BigDecimal amperes)
            implements UsageStretchBuilder.With {
        public static Stretch idle(Instant from, Instant to, Phase phase) {
            return of(from, to, phase, BigDecimal.ZERO, USUAL_VOLTS);
        }

        /** With the average power, and the current that this takes. */
        public static Stretch of(Instant from, Instant to, Phase phase, BigDecimal energyWh, int volts) {
            long millis = Duration.between(from, to).toMillis();
            BigDecimal kilowatts = millis == 0
                    ? BigDecimal.ZERO
                    : energyWh.multiply(BigDecimal.valueOf(3600))
                            .divide(BigDecimal.valueOf(millis), Price.DECIMALS, RoundingMode.HALF_UP);
            return new Stretch(
                    from,
                    to,
                    phase,
                    energyWh,
                    kilowatts,
                    kilowatts
                            .movePointRight(3)
                            .divide(BigDecimal.valueOf(volts), Price.DECIMALS, RoundingMode.HALF_UP));
        }
    }

    /** Whether a reservation ran out with no charge after it. */
    boolean isLapsedReservation() {
        return stretches.stream().allMatch(stretch -> stretch.phase() == Phase.RESERVED);
    }
}
