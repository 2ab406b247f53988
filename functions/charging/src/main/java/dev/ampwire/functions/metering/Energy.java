package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session's energy.
 *
 * @param wh null if it is unknown
 * @param atLeastWh what the readings prove, if the energy is unknown
 * @param likelyWh what an operator is offered if it is in doubt
 * @param baselineWh the register at the start, if it is known
 * @param endWh the likeliest value of the register at the end
 * @param curve the energy so far, at the times of the believed readings
 */
@Copyable
public record Energy(
        @Nullable BigDecimal wh,
        @Nullable BigDecimal atLeastWh,
        BigDecimal likelyWh,
        @Nullable BigDecimal baselineWh,
        @Nullable BigDecimal endWh,
        List<Reading> curve,
        Believed believed)
        implements EnergyBuilder.With {
    /** The readings that were believed, as the register of the session's ends would have shown them. */
    public static final class Believed {
        static final Believed ALL = new Believed(SampleScale.SAME, BigDecimal.ZERO, List.of());

        private final SampleScale counter;
        private final BigDecimal floorWh;
        private final List<Reading> readings;

        Believed(SampleScale counter, BigDecimal floorWh, List<Reading> readings) {
            this.counter = counter;
            this.floorWh = floorWh;
            this.readings = readings;
        }

        /** Judges a register reading that the session's record may no longer hold. */
        public boolean agreeWith(Reading sample) {
            Reading reading = counter.onRegister(sample);
            return !RegisterStep.exceeds(floorWh, reading.value())
                    && readings.stream()
                            .noneMatch(known -> known.dated() == reading.dated() && contradict(known, reading));
        }

        private static boolean contradict(Reading one, Reading other) {
            return (one.millis() < other.millis() && RegisterStep.exceeds(one.value(), other.value()))
                    || (other.millis() < one.millis() && RegisterStep.exceeds(other.value(), one.value()));
        }
    }

    public Energy {
        wh = Decimals.plainOrNull(wh);
        atLeastWh = Decimals.plainOrNull(atLeastWh);
        likelyWh = Decimals.plain(likelyWh);
    }

    /** With a figure that outranks the register's. */
    Energy settledAt(BigDecimal figure) {
        return withWh(figure).withAtLeastWh(null).withLikelyWh(figure);
    }

    /** The energy if it is known, and otherwise the part that is proven. */
    public BigDecimal provenWh() {
        return requireNonNullElse(wh, requireNonNullElse(atLeastWh, BigDecimal.ZERO));
    }
}
