package dev.ampwire.simulator.plan;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A charge that took place, from plugging in to unplugging.
 *
 * @param evseId from 1; the connector's number on OCPP 1.6
 * @param maxWatts the most that the car took, if known. A replay exceeds it where the energy needs that
 */
public record RecordedSession(
        String stationId,
        int evseId,
        Instant startedAt,
        Instant endedAt,
        long energyWh,
        @Nullable Integer maxWatts) {
    public static final int MAX_WATTS = 4_000_000;
    public static final Duration MAX_STAY = Duration.ofDays(366);

    public RecordedSession {
        Duration stay = Duration.between(startedAt, endedAt);
        Plan.require(evseId >= 1, "EVSEs are numbered from 1");
        Plan.require(stay.toMillis() > 0, "The end must be after the start");
        Plan.require(stay.compareTo(MAX_STAY) <= 0, "A session lasts at most " + MAX_STAY.toDays() + " days");
        Plan.require(energyWh >= 0, "The energy must not be negative");
        Plan.require(isPossible(energyWh, stay), "The energy needs more than 4 MW in this time");
        Plan.require(
                maxWatts == null || (maxWatts > 0 && maxWatts <= MAX_WATTS),
                "The maximum power must be from 1 W to 4 MW");
    }

    /** Whether any charger could deliver this much in this time. */
    public static boolean isPossible(long energyWh, Duration stay) {
        return energyWh <= MAX_WATTS * stay.toMillis() / Duration.ofHours(1).toMillis();
    }

    public Duration stay() {
        return Duration.between(startedAt, endedAt);
    }

    public boolean overlaps(RecordedSession other) {
        return stationId.equals(other.stationId)
                && evseId == other.evseId
                && startedAt.isBefore(other.endedAt)
                && other.startedAt.isBefore(endedAt);
    }
}
