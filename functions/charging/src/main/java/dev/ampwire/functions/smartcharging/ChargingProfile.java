package dev.ampwire.functions.smartcharging;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * What Ampwire needs to know of a charging profile of any version.
 *
 * @param json the whole of it
 */
record ChargingProfile(JsonNode json) {
    String id() {
        return json.path(json.has("chargingProfileId") ? "chargingProfileId" : "id")
                .asString("");
    }

    String purpose() {
        return json.path("chargingProfilePurpose").asString("");
    }

    int stackLevel() {
        return json.path("stackLevel").asInt(0);
    }

    Optional<String> transactionId() {
        return json.optional("transactionId").map(id -> id.asString(""));
    }

    /** 1.6 has one, and 2.x a list. */
    List<JsonNode> schedules() {
        JsonNode schedule = json.path("chargingSchedule");
        return schedule.isArray() ? schedule.valueStream().toList() : List.of(schedule);
    }

    /** The highest limit in a schedule. Empty if any period has none. */
    static Optional<BigDecimal> peak(JsonNode schedule) {
        List<JsonNode> limits = schedule.path("chargingSchedulePeriod")
                .valueStream()
                .map(period -> period.path("limit"))
                .toList();
        return limits.stream().allMatch(JsonNode::isNumber)
                ? limits.stream().map(JsonNode::decimalValue).max(Comparator.naturalOrder())
                : Optional.empty();
    }
}
