package dev.ampwire.simulator.replay;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.simulator.charging.Car;
import dev.ampwire.simulator.plan.RecordedSession;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The power curve of a recorded session: flat, then falling in a line to a quarter, then nothing. The register is the
 * curve's integral, and ends at exactly the session's energy.
 */
final class RecordedCar implements Car {
    private static final int DEFAULT_WATTS = 11_000;
    private static final long MILLIS_PER_HOUR = 3_600_000;
    private static final BigDecimal FALL = new BigDecimal("0.75");
    private static final MathContext PRECISION = MathContext.DECIMAL128;

    private final long energyWh;
    private final long chargingMillis;
    private final long taperMillis;
    private long elapsedMillis;

    RecordedCar(RecordedSession session) {
        energyWh = session.energyWh();
        long stay = session.stay().toMillis();
        long atFullPower = Math.min(
                stay, divideUp(energyWh * MILLIS_PER_HOUR, requireNonNullElse(session.maxWatts(), DEFAULT_WATTS)));
        // A taper gives 5/8 of full power. So one can stretch a charge by 60%, and one for the last fifth does by 12%.
        chargingMillis =
                stay * 5 <= atFullPower * 8 ? stay : Math.min(stay, 1000 * divideUp(atFullPower * 112, 100_000));
        taperMillis = Math.min(chargingMillis, (chargingMillis - atFullPower) * 8 / 3);
    }

    /** The time after which it is full, which is at most its stay. */
    Duration chargingTime() {
        return Duration.ofMillis(chargingMillis);
    }

    @Override
    public int wantedWatts() {
        if (elapsedMillis >= chargingMillis) {
            return 0;
        }
        return BigDecimal.valueOf(energyWh * MILLIS_PER_HOUR)
                .multiply(BigDecimal.ONE.subtract(fallenAt(elapsedMillis)))
                .divide(fullPowerMillis(chargingMillis), 0, RoundingMode.CEILING)
                .intValueExact();
    }

    @Override
    public long draw(int watts, Duration time) {
        long before = takenWh();
        elapsedMillis += time.toMillis();
        return takenWh() - before;
    }

    @Override
    public @Nullable Integer percent() {
        return null;
    }

    private long takenWh() {
        if (elapsedMillis >= chargingMillis) {
            return energyWh;
        }
        return BigDecimal.valueOf(energyWh)
                .multiply(fullPowerMillis(elapsedMillis))
                .divide(fullPowerMillis(chargingMillis), 0, RoundingMode.FLOOR)
                .longValueExact();
    }

    /** The time in which full power would give what the curve gives up to this moment. */
    private BigDecimal fullPowerMillis(long millis) {
        BigDecimal lost = fallenAt(millis).multiply(BigDecimal.valueOf(intoTaper(millis) * 5, 1));
        return BigDecimal.valueOf(millis).subtract(lost);
    }

    /** The share of full power that the taper has taken away. */
    private BigDecimal fallenAt(long millis) {
        return FALL.multiply(BigDecimal.valueOf(intoTaper(millis)))
                .divide(BigDecimal.valueOf(Math.max(1, taperMillis)), PRECISION);
    }

    private long intoTaper(long millis) {
        return Math.max(0, millis - (chargingMillis - taperMillis));
    }

    private static long divideUp(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
