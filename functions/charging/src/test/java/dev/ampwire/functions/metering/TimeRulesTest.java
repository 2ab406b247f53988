package dev.ampwire.functions.metering;

import static dev.ampwire.functions.metering.Outcomes.billed;
import static dev.ampwire.functions.metering.Outcomes.held;
import static dev.ampwire.functions.metering.Story.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Protocol;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeRulesTest {
    @Test
    void aRisingRegisterIsChargingWhateverTheStatusSaid() {
        billed(
                new Story()
                        .start(1000)
                        .status(1, "SuspendedEV")
                        .read(60, 8000, 7200)
                        .stop(120, 15_200),
                14_200,
                120,
                0);
        billed(new Story().start(1000).status(20, "SuspendedEV").reconnect().stop(180, 22_400), 21_400, 180, 0);
        billed(new Story().start(1000).status(0, "SuspendedEVSE").stop(60, 8000), 7000, 60, 0);
        Assessment open = new Story()
                .start(1000)
                .status(10, "Available")
                .read(60, 8000)
                .read(119, 14_900)
                .assess();
        assertThat(open.activity()).isEqualTo(Activity.CHARGING);
        assertThat(open.releasedAt()).isNull();
    }

    @Test
    void parkingStandsWhereTheMeterAgrees() {
        billed(new Story().start(1000).status(60, "SuspendedEV").stop(300, 12_000), 11_000, 60, 240);
        billed(
                new Story()
                        .start(1000)
                        .read(60, 8000)
                        .status(60, "SuspendedEV")
                        .read(120, 8020)
                        .stop(300, 8060),
                7060,
                60,
                240);
        billed(
                new Story()
                        .start(1000)
                        .read(45, 6400, 7200)
                        .status(50, "SuspendedEV")
                        .read(60, 7000, 0)
                        .stop(120, 7000),
                6000,
                50,
                70);
    }

    @Test
    void aRegisterAtRestIsNotCharging() {
        billed(
                new Story()
                        .start(1000)
                        .status(0, "Charging")
                        .read(60, 8000)
                        .read(120, 8000)
                        .stop(300, 8000),
                7000,
                60,
                0);
        billed(new Story().start(1000).read(30, 4500).read(60, 8000).stop(4380, 8700), 7700, 66, 0);
        billed(new Story().start(1000).read(60, 8000).status(60, "SuspendedEV").stop(660, 9400), 8400, 72, 588);
        billed(new Story().start(1000).read(60, 1150, 150).read(120, 1300, 150).stop(240, 1600), 600, 240, 0);
        // After the last reading nothing is known of the register.
        billed(new Story().start(1000).read(30, 4500).status(90, "SuspendedEV"), 3500, 90, 0);
    }

    @Test
    void aStatusFromJustBeforeTheStartCarriesOn() {
        billed(
                new Story()
                        .statusBefore("SuspendedEV", 0)
                        .start(1000)
                        .status(240, "Charging")
                        .stop(300, 8200),
                7200,
                60,
                240);
        billed(
                new Story()
                        .statusBefore("Preparing", -1)
                        .start(1000)
                        .status(120, "Charging")
                        .stop(180, 8200),
                7200,
                60,
                0);
        billed(
                new Story()
                        .statusBefore("Preparing", -1)
                        .start(1000)
                        .status(0.1, "Charging")
                        .stop(60, 8200),
                7200,
                60,
                0);
        billed(
                new Story()
                        .statusBefore("SuspendedEV", -300)
                        .start(1000)
                        .status(30, "Charging")
                        .stop(60, 8200),
                7200,
                60,
                0);
    }

    @Test
    void equalAndBackwardTimesFollowTheOrderOfArrival() {
        billed(
                new Story()
                        .start(1000)
                        .status(0, "SuspendedEV")
                        .status(0, "Charging")
                        .status(60, "Charging")
                        .status(60, "SuspendedEV")
                        .stop(90, 8000),
                7000,
                60,
                30);
        billed(
                new Story()
                        .start(1000)
                        .status(5, "SuspendedEV")
                        .status(4, "Charging")
                        .stop(60, 8000),
                7000,
                60,
                0);
        billed(
                new Story(Protocol.OCPP_21)
                        .start(1000)
                        .status(0, "Charging")
                        .status(9000, "SuspendedEVSE")
                        .status(60, "SuspendedEV")
                        .stop(90, 8000),
                7000,
                60,
                30);
    }

    @Test
    void aStatusThatIsRepeatedEveryMinuteIsNoReasonToHold() {
        Story story = new Story().start(1000);
        IntStream.range(0, 900).forEach(minute -> story.status(minute, minute < 300 ? "Charging" : "SuspendedEV"));
        billed(story.stop(900, 36_000), 35_000, 300, 600);
    }

    @Test
    void timeBeforeTheCableOrTheAuthorizationIsFree() {
        billed(
                new Story(Protocol.OCPP_201)
                        .start(1000)
                        .status(0, "Idle")
                        .status(20, "EVConnected")
                        .status(21, "Charging")
                        .status(81, "EVConnected")
                        .stop(111, 8000),
                7000,
                60,
                30);
        billed(
                new Story(Protocol.OCPP_201)
                        .permitted(new Evidence.Permission(at(180), true))
                        .start(1000)
                        .stop(240, 8000),
                7000,
                60,
                0);
        billed(
                new Story(Protocol.OCPP_201)
                        .start(1000)
                        .status(0, "Charging")
                        .status(60, "Deauthorized")
                        .status(61, "EVConnected")
                        .stop(300, 8000),
                7000,
                60,
                0);
        billed(
                new Story(Protocol.OCPP_201)
                        .start(1000)
                        .status(0, "EVConnected")
                        .status(1, "SuspendedEVSE")
                        .status(10, "EVConnected")
                        .status(200, "Charging")
                        .stop(260, 8000),
                7000,
                60,
                0);
        billed(new Story().start(1000).status(60, "Available").stop(300, 8000), 7000, 60, 0);
    }

    @Test
    void aCableAloneCostsNothing() {
        assertThat(billed(
                                new Story(Protocol.OCPP_201)
                                        .permitted(null)
                                        .start(null)
                                        .status(0, "EVConnected")
                                        .stop(30, null),
                                0)
                        .nothingToPay())
                .isTrue();
        assertThat(billed(
                                new Story(Protocol.OCPP_201)
                                        .start(1000)
                                        .status(0, "Idle")
                                        .stop(3, 1000),
                                0)
                        .nothingToPay())
                .isTrue();
        assertThat(billed(new Story().start(1000).status(0, "SuspendedEV").stop(30, 1000), 0, 0, 30)
                        .nothingToPay())
                .isFalse();
    }

    @Test
    void timeWithoutPowerIsFree() {
        billed(
                new Story().start(1000).read(30, 4500).read(60, 8000).boot(600).stop(600, 8050, "PowerLoss"),
                7050,
                60,
                0);
        billed(
                new Story()
                        .start(1000)
                        .read(60, 8000)
                        .status(60, "SuspendedEV")
                        .read(120, 8000)
                        .boot(600)
                        .stop(600, 8000, "PowerLoss"),
                7000,
                60,
                60);
        billed(
                new Story()
                        .start(1000)
                        .read(30, 4500)
                        .read(60, 8000)
                        .boot(300)
                        .read(330, 11_500)
                        .stop(360, 15_000),
                14_000,
                120,
                0);
        billed(new Story().start(1000).read(30, 4500).boot(600).stop(60, 8000, "PowerLoss"), 7000, 60, 0);
        held(new Story().start(1000).boot(600).stop(600, 8000, "PowerLoss"), Flag.OUTAGE_UNKNOWN, 7000);
    }
}
