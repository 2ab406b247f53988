package dev.ampwire.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.simulator.plan.RecordedSession;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecordedCarTest {
    private static RecordedCar car(Duration stay, long wh, Integer maxWatts) {
        return new RecordedCar(new RecordedSession("A", 1, Instant.EPOCH, Instant.EPOCH.plus(stay), wh, maxWatts));
    }

    @Test
    void theRegisterFollowsThePowerAndEndsAtTheEnergy() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Duration stay = Duration.ofMillis(random.nextLong(60_000, 40_000_000));
            long energy = random.nextInt(i % 5 == 0 ? 10 : 60_000);
            int stated = random.nextInt(1_000, 200_000);
            RecordedCar car = car(stay, energy, stated);
            long needed = energy * 3_600_000 / stay.toMillis() + 1;
            assertThat((long) car.wantedWatts()).isLessThanOrEqualTo(Math.max(stated, needed));

            long taken = 0;
            for (long left = stay.toMillis(); left > 0; ) {
                long step = Math.min(left, random.nextLong(1, 900_000));
                long before = car.wantedWatts();
                long drawn = car.draw(0, Duration.ofMillis(step));
                assertThat(drawn).isBetween(car.wantedWatts() * step / 3_600_000 - 1, before * step / 3_600_000 + 1);
                taken += drawn;
                left -= step;
            }
            assertThat(taken).isEqualTo(energy);
        }
    }

    @Test
    void aCarThatStaysLongIsFullBeforeItLeaves() {
        assertThat(car(Duration.ofHours(8), 6_600, 6_600).chargingTime()).hasSeconds(4032);
    }

    @Test
    void thePowerIsHigherWhereTheEnergyNeedsIt() {
        RecordedCar car = car(Duration.ofMinutes(30), 4_000, 6_600);
        assertThat(car.wantedWatts()).isEqualTo(8_000);
        assertThat(car.chargingTime()).hasMinutes(30);
    }
}
