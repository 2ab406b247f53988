package dev.ampwire.functions.metering;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;

/** Assertions on a story's assessment. */
final class Outcomes {
    private Outcomes() {}

    static Assessment billed(Story story, long wh) {
        Assessment assessment = story.assess();
        assertThat(assessment.doubt()).isNull();
        assertThat(assessment.flags()).noneMatch(Flag::isDoubtful);
        assertThat(assessment.energy().wh()).isEqualByComparingTo(BigDecimal.valueOf(wh));
        return assessment;
    }

    static Assessment billed(Story story, long wh, long chargingMinutes, long parkedMinutes) {
        Assessment assessment = billed(story, wh);
        assertThat(List.of(
                        assessment.timeOf(Activity.CHARGING).toMinutes(),
                        assessment.timeOf(Activity.PARKED).toMinutes()))
                .as("minutes of charging and of parking")
                .containsExactly(chargingMinutes, parkedMinutes);
        return assessment;
    }

    static Assessment held(Story story, Flag flag, long proposedWh) {
        Assessment assessment = story.assess();
        assertThat(assessment.flags()).contains(flag);
        assertThat(assessment.doubt()).matches("[A-Z][^%]*\\.");
        assertThat(assessment.energy().likelyWh())
                .as(assessment.doubt())
                .isEqualByComparingTo(BigDecimal.valueOf(proposedWh));
        return assessment;
    }
}
