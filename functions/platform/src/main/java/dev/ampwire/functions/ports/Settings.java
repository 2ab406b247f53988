package dev.ampwire.functions.ports;

import dev.ampwire.model.StationRef;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A deployment's settings for its functions. On AWS they travel in one environment variable, as JSON.
 *
 * @param apiUrl where users and partners reach the HTTP API, without a final slash
 * @param stationUrl where stations connect, up to and without {@code /ocpp}
 * @param allowLoopback whether outbound requests may go to loopback, in plain HTTP too
 * @param allowedHosts names that outbound requests may go to although their addresses are private
 * @param retentionDays how long events, deliveries, frames and other logs are kept; sessions are kept for ever
 * @param graceSeconds how long a session that ended with parts missing waits for them before it is completed
 * @param maxWaitingRequests how many HTTP requests may wait at once, from 10; null where waiting holds no Lambda instance
 * @param sampleRetentionDays how long a billed session keeps its unsigned samples; null for ever
 */
public record Settings(
        String topicRoot,
        String apiUrl,
        String stationUrl,
        boolean allowLoopback,
        Set<String> allowedHosts,
        int heartbeatSeconds,
        int retentionDays,
        int graceSeconds,
        @Nullable Integer maxWaitingRequests,
        @Nullable Integer sampleRetentionDays) {
    public static final int DEFAULT_HEARTBEAT_SECONDS = 3600;
    public static final int DEFAULT_RETENTION_DAYS = 30;
    public static final int DEFAULT_GRACE_SECONDS = 900;
    public static final int DEFAULT_MAX_WAITING_REQUESTS = 100;
    public static final int MAX_SAMPLE_RETENTION_DAYS = 3650;

    public Settings(
            String topicRoot,
            String apiUrl,
            String stationUrl,
            boolean allowLoopback,
            Set<String> allowedHosts,
            int heartbeatSeconds,
            int retentionDays,
            int graceSeconds) {
        this(
                topicRoot,
                apiUrl,
                stationUrl,
                allowLoopback,
                allowedHosts,
                heartbeatSeconds,
                retentionDays,
                graceSeconds,
                DEFAULT_MAX_WAITING_REQUESTS,
                null);
    }

    public Duration retention() {
        return Duration.ofDays(retentionDays);
    }

    /** Empty if samples are kept for ever. */
    public Optional<Duration> sampleRetention() {
        return Optional.ofNullable(sampleRetentionDays).map(Duration::ofDays);
    }

    /** Where a tenant's stations connect, without their id. */
    public String stationEndpoint(String tenant) {
        return stationUrl + (tenant.equals(StationRef.DEFAULT_TENANT) ? "" : "/t/" + tenant) + "/ocpp";
    }
}
