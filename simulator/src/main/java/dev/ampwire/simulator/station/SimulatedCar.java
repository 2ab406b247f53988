package dev.ampwire.simulator.station;

import dev.ampwire.simulator.charging.Car;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** A battery that takes full power up to 80%, and then less and less. */
final class SimulatedCar implements Car {
    private static final long JOULES_PER_WH = 3600;
    private static final int TAPER_FROM_PERMILLE = 800;

    private final long capacityJoules;
    private final int maxWatts;
    private long storedJoules;

    SimulatedCar(Random random) {
        capacityJoules = random.nextInt(40, 81) * 1000L * JOULES_PER_WH;
        maxWatts = List.of(7_400, 11_000, 11_000, 22_000).get(random.nextInt(4));
        storedJoules = capacityJoules * random.nextInt(15, 70) / 100;
    }

    @Override
    public int wantedWatts() {
        long permille = storedJoules * 1000 / capacityJoules;
        if (permille >= 1000) {
            return 0;
        }
        long tapered = maxWatts * (1000 - permille) / (1000 - TAPER_FROM_PERMILLE);
        return (int) Math.min(maxWatts, Math.max(maxWatts / 10, tapered));
    }

    /** How long it takes to fill at this power, which must be above 0. */
    Duration timeToFull(int watts) {
        return Duration.ofSeconds((capacityJoules - storedJoules + watts - 1) / watts);
    }

    @Override
    public long draw(int watts, Duration time) {
        long before = storedJoules;
        storedJoules = Math.min(capacityJoules, before + watts * time.toMillis() / 1000);
        return storedJoules / JOULES_PER_WH - before / JOULES_PER_WH;
    }

    @Override
    public Integer percent() {
        return (int) (storedJoules * 100 / capacityJoules);
    }
}
