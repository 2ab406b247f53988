package dev.ampwire.functions.stations;

import dev.ampwire.model.StationTime;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A connector's latest status report. A 1.6 connector N is EVSE N, connector 1.
 *
 * @param status the station's own word
 * @param pluggedInAt since when a vehicle has been connected
 */
public record Connector(
        int evseId,
        int connectorId,
        String status,
        @Nullable String errorCode,
        @Nullable String vendorErrorCode,
        @Nullable String info,
        StationTime time,
        Instant receivedAt,
        Stamp stamp,
        @Nullable Instant pluggedInAt) {
    private static final Set<String> IN_USE =
            Set.of("Preparing", "Charging", "SuspendedEV", "SuspendedEVSE", "Finishing", "Occupied");

    public static Connector reported(
            OriginView<?> origin, int evseId, int connectorId, String status, @Nullable String timestamp) {
        StationTime time = origin.time(timestamp);
        return new Connector(
                evseId,
                connectorId,
                Text.clip(status, 50),
                null,
                null,
                null,
                time,
                origin.receivedAt(),
                origin.stamp(),
                IN_USE.contains(status) ? time.at() : null);
    }

    public Connector withError(@Nullable String code, @Nullable String vendorCode, @Nullable String text) {
        return new Connector(
                evseId,
                connectorId,
                status,
                Text.clipOrNull(code, 50),
                Text.clipOrNull(vendorCode, 50),
                Text.clipOrNull(text, 100),
                time,
                receivedAt,
                stamp,
                pluggedInAt);
    }

    Connector following(Connector earlier) {
        Instant since = pluggedInAt == null || earlier.pluggedInAt == null ? pluggedInAt : earlier.pluggedInAt;
        return new Connector(
                evseId, connectorId, status, errorCode, vendorErrorCode, info, time, receivedAt, stamp, since);
    }

    public boolean saysTheSameAs(Connector other) {
        return status.equals(other.status)
                && Objects.equals(errorCode, other.errorCode)
                && Objects.equals(vendorErrorCode, other.vendorErrorCode);
    }
}
