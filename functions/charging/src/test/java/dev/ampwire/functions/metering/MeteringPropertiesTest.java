package dev.ampwire.functions.metering;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeteringPropertiesTest {
    /** {@link MeteringPropertiesLongTest} runs more. */
    int seeds() {
        return 300;
    }

    @Test
    void anHonestChargeIsBilledExactly() {
        assertThat(failures(seeds() / 3, (charge, random) -> {
                    Assessment assessment =
                            charge.reported(Set.of(), random.nextInt(4) > 0).assess();
                    return assessment.doubt() != null ? assessment.doubt() : wrong(charge, assessment, 1);
                }))
                .isEmpty();
    }

    @Test
    void aChargeWithOneOrTwoFaultsIsBilledRightOrHeld() {
        RandomCharge.Fault[] all = RandomCharge.Fault.values();
        assertThat(failures(seeds(), (charge, random) -> {
                    Set<RandomCharge.Fault> faults =
                            EnumSet.of(all[random.nextInt(all.length)], all[random.nextInt(all.length)]);
                    Assessment assessment = charge.reported(faults, true).assess();
                    assertThat(assessment.doubt() != null)
                            .isEqualTo(assessment.flags().stream().anyMatch(Flag::isDoubtful));
                    // A sample that is lost at either end of the charging blurs that end by two intervals.
                    String wrong = assessment.doubt() != null
                            ? null
                            : wrong(charge, assessment, 4 * charge.interval + charge.end / 24);
                    return wrong == null ? null : faults + " " + wrong;
                }))
                .isEmpty();
    }

    @Test
    void faultsThatTheRestOfTheEvidenceSettlesAreNotHeld() {
        List<RandomCharge.Fault> harmless = List.of(
                RandomCharge.Fault.STOP_IS_SENT_AGAIN,
                RandomCharge.Fault.A_SAMPLE_SPIKES,
                RandomCharge.Fault.A_SAMPLE_IS_ZERO,
                RandomCharge.Fault.SAMPLES_COUNT_FROM_THE_START,
                RandomCharge.Fault.SAMPLES_ARE_IN_KWH,
                RandomCharge.Fault.CHARGING_IS_NOT_REPORTED,
                RandomCharge.Fault.STATUSES_SHARE_A_TIME,
                RandomCharge.Fault.AVAILABLE_WITH_THE_CABLE_IN,
                RandomCharge.Fault.CLOCK_IS_OFF,
                RandomCharge.Fault.STOP_IS_STAMPED_AFTER_A_POWER_CUT);
        assertThat(failures(seeds() / 3, (charge, random) -> {
                    RandomCharge.Fault fault = harmless.get(random.nextInt(harmless.size()));
                    String doubt = charge.reported(Set.of(fault), true).assess().doubt();
                    return doubt == null ? null : fault + " " + doubt;
                }))
                .isEmpty();
    }

    private static List<String> failures(int seeds, BiFunction<RandomCharge, Random, String> check) {
        List<String> failures = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            String failure = check.apply(new RandomCharge(random), random);
            if (failure != null) {
                failures.add("\nseed " + seed + ": " + failure);
            }
        }
        return failures;
    }

    /** Null if the energy is exact, and the times are right to within so many minutes. */
    private static String wrong(RandomCharge charge, Assessment assessment, int minutes) {
        int charging = charge.chargingTo - charge.chargingFrom;
        List<Long> found = List.of(
                assessment.timeOf(Activity.CHARGING).toMinutes(),
                assessment.timeOf(Activity.PARKED).toMinutes(),
                Duration.between(Story.TEN, assessment.period().startedAt()).toMinutes());
        List<Integer> real = List.of(charging, charge.end - charging, 0);
        boolean right = assessment.energy().wh().longValueExact() == charge.energyWh()
                && IntStream.range(0, 3).allMatch(i -> Math.abs(found.get(i) - real.get(i)) <= minutes);
        return right
                ? null
                : assessment.energy().wh() + " Wh " + found + " for " + charge.energyWh() + " Wh " + real + ", every "
                        + charge.interval;
    }
}
