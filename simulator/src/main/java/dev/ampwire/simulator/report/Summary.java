package dev.ampwire.simulator.report;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a fleet has done so far. */
public record Summary(List<StationSummary> stations) {
    /**
     * @param charges those that have ended
     * @param calls how many calls the backend has answered with a result
     * @param undelivered transaction messages that the backend has not accepted: still queued, or given up
     * @param problem the last refusal, or why the station is offline; null if all is well
     */
    public record StationSummary(
            String id,
            boolean online,
            boolean charging,
            List<Metered> charges,
            long calls,
            int undelivered,
            @Nullable String problem) {
        public long energyWh() {
            return charges.stream().mapToLong(Metered::energyWh).sum();
        }
    }

    /** @param transactionId null if a 1.6 backend has not answered the start */
    public record Metered(
            @Nullable String transactionId,
            int evseId,
            Instant startedAt,
            Instant endedAt,
            long meterStartWh,
            long meterStopWh,
            String reason) {

        public long energyWh() {
            return meterStopWh - meterStartWh;
        }
    }

    public int charges() {
        return stations.stream().mapToInt(station -> station.charges().size()).sum();
    }

    public long energyWh() {
        return stations.stream().mapToLong(StationSummary::energyWh).sum();
    }

    /** Whether every station reached the backend, was refused nothing and delivered everything. */
    public boolean isClean() {
        return stations.stream()
                .allMatch(station -> station.calls() > 0 && station.problem() == null && station.undelivered() == 0);
    }
}
