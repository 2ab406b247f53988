package dev.ampwire.functions.metering;

import static dev.ampwire.functions.metering.Outcomes.billed;
import static dev.ampwire.functions.metering.Outcomes.held;
import static dev.ampwire.functions.metering.Story.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClockRulesTest {
    @Test
    void aLiveStationsWrongClockIsCorrected() {
        for (Duration error : List.of(Duration.ofHours(2), Duration.ofHours(-5), Duration.ofDays(-800))) {
            Assessment assessment = billed(
                    new Story()
                            .live()
                            .clockOffBy(error)
                            .start(1000)
                            .status(40, "SuspendedEV")
                            .stop(60, 6000),
                    5000,
                    40,
                    20);
            assertThat(assessment.flags()).containsExactly(Flag.CLOCK_CORRECTED);
            assertThat(assessment.period().endedAt()).isEqualTo(at(60));
            assertThat(assessment.spans().get(1).from()).isEqualTo(at(40));
        }
    }

    @Test
    void aReplayKeepsItsTimes() {
        assertThat(billed(new Story().start(1000).stop(12_855, 14_000), 13_000)
                        .period()
                        .startedAt())
                .isEqualTo(at(0));
        assertThat(billed(new Story().live().start(1000).stop(60_000, 14_000), 13_000)
                        .flags())
                .isEmpty();
    }

    @Test
    void aClockThatIsSetInMidSessionIsHeldWithTheTimeBetweenTheReceipts() {
        for (Duration error : List.of(
                Duration.ofDays(-800),
                Duration.ofDays(-3),
                Duration.ofHours(-2),
                Duration.ofHours(1),
                Duration.ofHours(2))) {
            for (Story story : List.of(
                    new Story()
                            .live()
                            .clockOffBy(error)
                            .start(1000)
                            .clockOffBy(Duration.ZERO)
                            .stop(90, 8000),
                    new Story().live().start(1000).clockOffBy(error).stop(90, 8000))) {
                assertThat(held(story, Flag.CLOCK, 7000).period().duration())
                        .as("%s", error)
                        .isEqualTo(Duration.ofMinutes(90));
            }
        }
    }

    @Test
    void aStartFromBeforeThePreviousSessionIsHeld() {
        held(new Story().after(0, 1000, 100, 160).start(1000).stop(300, 8000), Flag.CLOCK, 7000);
        held(new Story().start(1000).stop(0, 8000), Flag.CLOCK, 7000);
        held(new Story().after(0, 1000, 560_000, 560_060).start(1000).stop(60, 8000), Flag.CLOCK, 7000);
    }
}
