package dev.ampwire.simulator.charging;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A charging profile of any version, reduced to watts.
 *
 * @param start null if the schedule is relative to the start of the charge
 * @param recurrence null if the schedule runs once
 */
public record ChargingProfile(
        int id,
        Purpose purpose,
        int stackLevel,
        @Nullable Instant validFrom,
        @Nullable Instant validTo,
        @Nullable Instant start,
        @Nullable Duration recurrence,
        long durationSeconds,
        List<Step> steps) {
    /** Three phases of 32 A. */
    public static final int STATION_WATTS = 22_080;

    private static final int VOLTS = 230;

    public enum Purpose {
        STATION,
        DEFAULT,
        TRANSACTION;

        public static Purpose of(String name) {
            return switch (name) {
                case "TxProfile" -> TRANSACTION;
                case "TxDefaultProfile" -> DEFAULT;
                default -> STATION;
            };
        }
    }

    record Step(long fromSecond, int watts) {}

    public static ChargingProfile read(JsonNode profile) {
        JsonNode schedules = profile.path("chargingSchedule");
        JsonNode schedule = schedules.isArray() ? schedules.path(0) : schedules;
        boolean amperes = schedule.path("chargingRateUnit").asString().equals("A");
        String kind = profile.path("chargingProfileKind").asString();
        return new ChargingProfile(
                profile.path(profile.has("id") ? "id" : "chargingProfileId").asInt(),
                Purpose.of(profile.path("chargingProfilePurpose").asString()),
                profile.path("stackLevel").asInt(),
                time(profile.path("validFrom")),
                time(profile.path("validTo")),
                kind.equals("Relative") ? null : time(schedule.path("startSchedule")),
                kind.equals("Recurring")
                        ? Duration.ofDays(
                                profile.path("recurrencyKind").asString("").equals("Weekly") ? 7 : 1)
                        : null,
                schedule.path("duration").asLong(Long.MAX_VALUE),
                schedule.path("chargingSchedulePeriod")
                        .valueStream()
                        .map(period -> new Step(period.path("startPeriod").asLong(), watts(period, amperes)))
                        .toList());
    }

    /** Empty while the profile does not apply. */
    public Optional<Integer> limit(Instant now, Duration intoCharge) {
        if ((validFrom != null && now.isBefore(validFrom)) || (validTo != null && !now.isBefore(validTo))) {
            return Optional.empty();
        }
        long elapsed = (start == null ? intoCharge : Duration.between(start, now)).toSeconds();
        long second = recurrence == null ? elapsed : elapsed % recurrence.toSeconds();
        return steps.stream()
                .filter(step -> step.fromSecond() <= second && second < durationSeconds)
                .max(Comparator.comparingLong(Step::fromSecond))
                .map(Step::watts);
    }

    private static int watts(JsonNode period, boolean amperes) {
        BigDecimal most = BigDecimal.valueOf(STATION_WATTS);
        BigDecimal factor =
                BigDecimal.valueOf(amperes ? VOLTS * period.path("numberPhases").asLong(3) : 1);
        return period.path("limit")
                .asDecimal(most)
                .multiply(factor)
                .min(most)
                .max(BigDecimal.ZERO)
                .intValue();
    }

    private static @Nullable Instant time(JsonNode text) {
        return text.isString() ? OffsetDateTime.parse(text.asString()).toInstant() : null;
    }
}
