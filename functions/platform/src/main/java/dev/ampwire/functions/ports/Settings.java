package dev.ampwire.functions.ports;

import dev.ampwire.model.StationRef;
import java.time.Duration;
import java.util.Set;

/**
 * A deployment's settings for its functions. On AWS they travel in one environment variable, as JSON.
 *
 * @param apiUrl where users and partners reach the HTTP API, without a final slash
 * @param stationUrl where stations connect, up to and without {@code /ocpp}
 * @param allowLoopback whether outbound requests may go to loopback, in plain HTTP too
 * @param allowedHosts names that outbound requests may go to although their addresses are private
 * @param retentionDays how long events, deliveries, frames and other logs are kept; sessions are kept for ever
 * @param graceSeconds how long a session that ended with parts missing waits for them before it is completed
 */
public record Settings(
        String topicRoot,
        String apiUrl,
        String stationUrl,
        boolean allowLoopback,
        Set<String> allowedHosts,
        int heartbeatSeconds,
        int retentionDays,
        int graceSeconds) {
    public static final int DEFAULT_HEARTBEAT_SECONDS = 3600;
    public static final int DEFAULT_RETENTION_DAYS = 30;
    public static final int DEFAULT_GRACE_SECONDS = 900;

    public Duration retention() {
        return Duration.ofDays(retentionDays);
    }

    /** Where a tenant's stations connect, without their id. */
    public String stationEndpoint(String tenant) {
        return stationUrl + (tenant.equals(StationRef.DEFAULT_TENANT) ? "" : "/t/" + tenant) + "/ocpp";
    }
}
