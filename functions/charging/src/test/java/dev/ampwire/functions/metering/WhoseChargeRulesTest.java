package dev.ampwire.functions.metering;

import static dev.ampwire.functions.metering.Outcomes.billed;
import static dev.ampwire.functions.metering.Outcomes.held;
import static dev.ampwire.functions.metering.Story.at;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WhoseChargeRulesTest {
    @Test
    void theNextDriversPluggingInIsNoPartOfASessionThatLostItsStop() {
        Story story = new Story()
                .start(1000)
                .read(30, 4500)
                .status(31, "SuspendedEV")
                .status(40, "Available")
                .status(1440, "Preparing");
        assertThat(story.assess().releasedAt()).isEqualTo(at(40));
        assertThat(story.nextStart(1441, 4500).assess().period().endedAt()).isEqualTo(at(31));
    }

    @Test
    void anInferredStopIsHeldAcrossABootOrALongSilence() {
        held(
                new Story()
                        .start(1000)
                        .read(55, 7000)
                        .status(60, "Available")
                        .status(300, "Preparing")
                        .stop(400, 21_000),
                Flag.UNCERTAIN_STOP,
                6000);
        billed(new Story().start(1000).read(30, 4000).marked(Flag.INFERRED).stop(60, 7000), 6000);
        assertThat(held(
                                new Story()
                                        .start(1000)
                                        .read(30, 4000)
                                        .boot(40)
                                        .marked(Flag.INFERRED)
                                        .stop(120, 9000),
                                Flag.UNCERTAIN_STOP,
                                3000)
                        .likelyEnd())
                .isEqualTo(at(30));
        held(
                new Story().start(1000).read(30, 4000).marked(Flag.INFERRED).stop(1500, 46_000),
                Flag.UNCERTAIN_STOP,
                3000);
        held(
                new Story()
                        .start(1000)
                        .read(30, 4000)
                        .status(35, "Available")
                        .marked(Flag.INFERRED)
                        .stop(120, 9000),
                Flag.UNCERTAIN_STOP,
                3000);
    }
}
