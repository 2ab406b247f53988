package dev.ampwire.functions.metering;

import static dev.ampwire.functions.metering.Outcomes.billed;
import static dev.ampwire.functions.metering.Outcomes.held;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnergyRulesTest {
    private static Story steady(long start) {
        return new Story()
                .start(start)
                .read(20, start + 2400, 7200)
                .read(40, start + 4800, 7200)
                .read(59, start + 7080, 7200);
    }

    @Test
    void aStepMustFitThePaceOfTheOthers() {
        assertThat(held(steady(1000).stop(60, 663_560), Flag.IMPLAUSIBLE_STOP, 7200)
                        .doubt())
                .isEqualTo(
                        "The register goes from 8.08 kWh to 663.56 kWh in 1 min, in a session that otherwise charges at up to 7.2 kW.");
        held(steady(1000).stop(60, 12_000), Flag.IMPLAUSIBLE_STOP, 7200);
        held(steady(1000).status(60, "SuspendedEV").read(75, 8200, 0).stop(600, 150_000), Flag.IMPLAUSIBLE_STOP, 7200);
        for (int stop : new int[] {60_000, 200_000, 663_560}) {
            held(new Story().start(1000).read(30, 4500).stop(60, stop), Flag.IMPLAUSIBLE_STOP, 7000);
        }
        held(new Story().start(1000).read(20, 3400).read(40, 45_800).stop(60, 48_200), Flag.IMPOSSIBLE_STEP, 7200);
    }

    @Test
    void aStepMustFitTheReportedPower() {
        assertThat(new Story()
                        .start(1000)
                        .read(20, 25_000, 7200)
                        .read(40, 49_000, 7200)
                        .stop(60, 73_000)
                        .assess()
                        .doubt())
                .isNotNull();
        held(
                new Story()
                        .start(1000)
                        .read(30, 1550, 11_000)
                        .read(60, 2100, 11_000)
                        .stop(120, 3200),
                Flag.POWER_MISMATCH,
                22_000);
        held(new Story().start(200).read(30, 205, 11_000).stop(60, 211), Flag.POWER_MISMATCH, 11_000);
        held(
                new Story()
                        .start(1000)
                        .read(20, 3400, 7200)
                        .read(40, 3400, 7200)
                        .read(60, 3400, 7200)
                        .stop(60, 3400),
                Flag.POWER_MISMATCH,
                7200);
    }

    @Test
    void aStepMustFitTheRating() {
        billed(new Story().rated(11_000).start(1000).stop(60, 12_500), 11_500);
        assertThat(held(new Story().rated(11_000).start(1000).stop(60, 31_000), Flag.IMPLAUSIBLE_STOP, 11_000)
                        .doubt())
                .contains("rated at 11 kW");
        assertThat(new Story().start(1000).stop(600, 664_000).assess().energy().wh())
                .isNull();
        billed(new Story().rated(1_000_000).start(1000).stop(45, 664_000), 663_000);
    }

    @Test
    void honestChangesOfPowerAreBilled() {
        billed(
                new Story()
                        .start(0)
                        .read(15, 50_000, 90_000)
                        .read(30, 62_000, 20_000)
                        .stop(45, 64_000),
                64_000);
        billed(new Story().start(9000).read(30, 59_000).stop(60, 60_000), 51_000);
        billed(new Story().start(1000).read(15, 1350, 1400).read(30, 1700, 1400).stop(45, 4400), 3400);
        billed(new Story().start(1000).read(15, 1350, 1400).read(30, 1700, 1400).stop(240, 61_000), 60_000);
        billed(new Story().start(1000).read(0.1, 1003, 2000).stop(30, 51_000), 50_000);
        billed(
                new Story()
                        .start(1000)
                        .read(20, 8300, 7300)
                        .read(40, 15_600, 7300)
                        .stop(60, 22_900),
                21_900);
    }

    @Test
    void oneWrongReadingIsOutvoted() {
        for (long wrong : new long[] {0, 5, 880_000, 950_000, 4_294_967_295L}) {
            Story story = new Story()
                    .start(900_000)
                    .read(10, 901_200)
                    .read(20, wrong)
                    .read(30, 903_600)
                    .read(59, wrong)
                    .stop(60, 907_200);
            assertThat(billed(story, 7200, 60, 0).flags()).containsExactly(Flag.READINGS_IGNORED);
        }
    }

    @Test
    void aStartOfZeroIsAPlaceholderOnlyIfSomethingSaysSo() {
        held(new Story().after(131_000, 140_000).start(0).stop(60, 151_000), Flag.ZERO_BASELINE, 11_000);
        held(
                new Story()
                        .start(0)
                        .read(1, 140_180, 11_000)
                        .read(30, 145_500, 11_000)
                        .stop(60, 151_000),
                Flag.ZERO_BASELINE,
                11_003);
        billed(new Story().after(0, 61_000).start(0).stop(36, 90_000), 90_000);
        billed(new Story().after(131_000, 140_000).start(0).stop(60, 7000), 7000);
        billed(new Story().after(3000, 6000).start(0).read(30, 3500).stop(60, 7000), 7000);
    }

    @Test
    void theEndsMustFitTheNeighbours() {
        held(new Story().after(1000, 8000).start(1000).stop(60, 15_000), Flag.NEIGHBOUR_MISMATCH, 7000);
        held(new Story().start(1000).stop(480, 46_000).nextStart(600, 8000), Flag.NEIGHBOUR_MISMATCH, 7000);
        held(new Story().start(20_000).stop(120, 20_000).nextStart(600, 34_000), Flag.NEIGHBOUR_MISMATCH, 14_000);
        held(new Story().start(1000).read(30, 4500).stop(60, 4500).nextStart(600, 8000), Flag.NEIGHBOUR_MISMATCH, 7000);
        billed(new Story().after(1000, 8000).start(50_000).stop(60, 57_000).nextStart(600, 90_000), 7000);
        billed(steady(1000).stop(60, 8200).nextStart(600, 5000), 7200);
        billed(new Story().after(1000, 8000, 500, 600).start(500).stop(60, 9000), 8500);
    }

    @Test
    void aStopThatRepeatsTheStartIsHeldIfTheStationCharged() {
        held(new Story().start(20_000).status(0, "Charging").stop(120, 20_000), Flag.STALE_STOP, 0);
        billed(new Story().start(20_000).status(0, "Charging").stop(15, 20_000).nextStart(60, 20_000), 0);
        held(new Story().start(20_000).read(20, 2400).read(40, 4800).stop(60, 20_000), Flag.ESTIMATED, 4800);
        billed(
                new Story()
                        .start(20_000)
                        .status(0, "Charging")
                        .status(1, "SuspendedEV")
                        .stop(120, 20_000),
                0,
                1,
                119);
    }

    @Test
    void aRegisterThatRestartsIsAddedUp() {
        held(
                new Story()
                        .start(0)
                        .read(60, 6000)
                        .boot(62)
                        .read(65, 100)
                        .read(95, 3100)
                        .stop(120, 5500),
                Flag.REGISTER_RESTARTED,
                11_500);
        held(
                new Story()
                        .start(0)
                        .read(30, 3000)
                        .read(60, 6000)
                        .read(65, 100)
                        .read(95, 3100)
                        .stop(160, 9000),
                Flag.REGISTER_RESTARTED,
                15_000);
        held(new Story().start(0).read(30, 3000).boot(32).stop(80, 4500), Flag.REGISTER_RESTARTED, 7500);
        billed(
                new Story()
                        .start(900_000)
                        .read(30, 903_000)
                        .boot(32)
                        .read(35, 5)
                        .read(60, 906_000)
                        .stop(70, 907_000),
                7000);
    }

    @Test
    void samplesOnAnotherCounterAreReadAsSuch() {
        assertThat(new Story()
                        .start(3_120_000)
                        .read(20, 2400)
                        .read(40, 4800)
                        .assess()
                        .energy()
                        .wh())
                .isEqualByComparingTo("4800");
        billed(new Story().start(5000).read(30, 3600, 7200).read(59, 7080, 7200).stop(60, 12_200), 7200, 60, 0);
        billed(new Story().start(0).read(30, 3.5).read(59, 6.9).stop(60, 7000), 7000, 60, 0);
        billed(
                new Story()
                        .start(0)
                        .read(30, 803_000, 7000)
                        .read(59, 806_400, 7000)
                        .stop(60, 7000),
                7000,
                60,
                0);
        billed(new Story().start(1_200_000).read(30, 1_203_500_000).stop(60, 1_207_000), 7000, 60, 0);
    }

    @Test
    void endsThatTheSamplesContradictAreHeld() {
        held(new Story().start(1200).read(30, 1_203_500).stop(60, 1207), Flag.REGISTER_MISMATCH, 7000);
        held(new Story().start(1200).read(30, 1_203_500).stop(60, 1_207_000), Flag.IMPOSSIBLE_STEP, 7000);
        held(
                new Story()
                        .start(5000)
                        .read(20, 3400)
                        .read(40, 5800)
                        .read(59, 8080)
                        .stop(60, 8200),
                Flag.REGISTER_MISMATCH,
                4680);
        held(new Story().start(45).read(30, 48_500).stop(60, 52_000), Flag.IMPOSSIBLE_STEP, 7000);
        held(
                new Story(Protocol.OCPP_201)
                        .start(2000)
                        .read(30, 5500)
                        .read(59, 8900)
                        .stop(60, 7000),
                Flag.STOP_BELOW_READINGS,
                6900);
        held(steady(1000).stop(60, 6000), Flag.STOP_BELOW_READINGS, 7080);
        held(new Story().start(3_120_000).stop(60, 7200), Flag.ESTIMATED, 7200);
    }

    @Test
    void onlyLikeIsComparedWithLike() {
        held(
                new Story(Protocol.OCPP_201)
                        .on("L1")
                        .start(20_000)
                        .on(Reading.ALL_LINES)
                        .stop(60, 69_000),
                Flag.REGISTER_MISMATCH,
                9000);
        held(new Story(Protocol.OCPP_201).start(50_000).on("Inlet").stop(60, 78_000), Flag.REGISTER_MISMATCH, 0);
        billed(new Story(Protocol.OCPP_201).start(60_000).on(Reading.ALL_LINES).stop(60, 69_000), 9000);
        billed(
                new Story()
                        .start(0)
                        .on("L1")
                        .read(30, 1800)
                        .read(59, 3540)
                        .on(null)
                        .stop(60, 10_800),
                10_800);
        billed(
                new Story()
                        .start(50_000)
                        .on("Inlet")
                        .read(10, 61_000)
                        .read(20, 72_000)
                        .on(null)
                        .stop(21, 71_000),
                21_000);
    }

    @Test
    void samplesWithUselessTimesDoNotCastDoubtOnTheEnds() {
        billed(new Story().start(1000).read(60, 3400).read(60, 5800).stop(60, 8200), 7200, 60, 0);
        billed(
                new Story()
                        .start(1000)
                        .read(180, 8000)
                        .read(240, 15_000)
                        .read(299, 21_900)
                        .read(360, 29_000)
                        .stop(300, 36_000),
                35_000,
                300,
                0);
        billed(new Story().start(1000).read(30, 1000).read(59, 1000).stop(60, 8200), 7200, 60, 0);
    }

    @Test
    void aStartWithoutAReadingIsMeasuredFromOneBeforeThePower() {
        billed(
                new Story(Protocol.OCPP_201)
                        .start(null)
                        .status(0, "Idle")
                        .status(2, "EVConnected")
                        .read(2, 1000)
                        .status(3, "Charging")
                        .stop(63, 8000),
                7000,
                60,
                0);
        Assessment late = held(
                new Story(Protocol.OCPP_201)
                        .after(0, 1000)
                        .start(null)
                        .status(0, "Charging")
                        .read(30, 4500)
                        .stop(60, 8000),
                Flag.ENERGY_UNKNOWN,
                7000);
        assertThat(late.energy().atLeastWh()).isEqualByComparingTo("3500");
    }

    @Test
    void aLostStopIsProposedUpToTheNextStartIfThatIsNear() {
        held(new Story().start(1000).read(30, 4000).nextStart(120, 4200), Flag.MISSING_STOP, 3200);
        held(new Story().start(1000).read(15, 2500).read(30, 4000).nextStart(2000, 46_000), Flag.MISSING_STOP, 3000);
    }

    @Test
    void aReadingIsStoredWithoutItsEmptyParts() {
        for (String stored : List.of("[1,2.5,true]", "[1,2,false,7200]", "[1,2,true,null,\"L1\"]")) {
            assertThat(new String(
                            Json.SPARSE.writeValueAsBytes(Json.read(stored.getBytes(UTF_8), Reading.class)), UTF_8))
                    .isEqualTo(stored);
        }
    }
}
