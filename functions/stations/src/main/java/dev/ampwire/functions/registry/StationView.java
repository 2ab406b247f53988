package dev.ampwire.functions.registry;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.Station.Boot;
import dev.ampwire.functions.stations.Station.Link;
import dev.ampwire.functions.stations.StationSettings;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A station as the API and events show it. */
public record StationView(
        String id,
        boolean online,
        @Nullable Protocol protocol,
        @Nullable String vendor,
        @Nullable String model,
        @Nullable String serialNumber,
        @Nullable String firmwareVersion,
        @Nullable String iccid,
        @Nullable String imsi,
        @Nullable String meterType,
        @Nullable String meterSerialNumber,
        @Nullable String status,
        @Nullable String errorCode,
        List<ConnectorView> connectors,
        int securityProfile,
        boolean hasPassword,
        @JsonUnwrapped StationSettings settings,
        Instant createdAt,
        @Nullable Instant bootedAt,
        @Nullable String bootReason,
        @Nullable Registration bootStatus,
        @Nullable Instant connectedAt,
        @Nullable Instant disconnectedAt,
        @Nullable String disconnectReason,
        @Nullable String address,
        @Nullable Instant lastSeenAt) {

    /** @param reportedAt the station's own text, if {@code statusAt} is not simply that */
    public record ConnectorView(
            int evseId,
            int connectorId,
            String status,
            @Nullable String errorCode,
            @Nullable String vendorErrorCode,
            @Nullable String info,
            Instant statusAt,
            @Nullable String reportedAt,
            Instant receivedAt) {
        static ConnectorView of(Connector c) {
            return new ConnectorView(
                    c.evseId(),
                    c.connectorId(),
                    c.status(),
                    c.errorCode(),
                    c.vendorErrorCode(),
                    c.info(),
                    c.time().at(),
                    c.time().reported(),
                    c.receivedAt());
        }
    }

    public static StationView of(Station station) {
        return of(station, Optional.empty());
    }

    /** @param lastFrame from the frame log; the station's own record does not change with every frame */
    static StationView of(Station station, Optional<Instant> lastFrame) {
        Optional<Boot> boot = Optional.ofNullable(station.boot());
        Optional<Link> link = Optional.ofNullable(station.link());
        Optional<Connector> whole = station.connectors().stream()
                .filter(connector -> connector.evseId() == 0)
                .findFirst();
        Stream<Instant> heard =
                Stream.of(lastFrame, boot.map(Boot::at), link.map(Link::since)).flatMap(Optional::stream);
        return new StationView(
                station.ref().id(),
                station.isOnline(),
                station.protocol().orElse(null),
                part(boot, Boot::vendor),
                part(boot, Boot::model),
                part(boot, Boot::serialNumber),
                part(boot, Boot::firmwareVersion),
                part(boot, Boot::iccid),
                part(boot, Boot::imsi),
                part(boot, Boot::meterType),
                part(boot, Boot::meterSerialNumber),
                part(whole, Connector::status),
                part(whole, Connector::errorCode),
                station.connectors().stream()
                        .filter(connector -> connector.evseId() != 0)
                        .map(ConnectorView::of)
                        .toList(),
                station.access().securityProfile(),
                station.access().passwordHash() != null,
                station.settings(),
                station.createdAt(),
                part(boot, Boot::at),
                part(boot, Boot::reason),
                part(boot, Boot::registration),
                part(link.filter(Link::online), Link::since),
                part(link.filter(l -> !l.online()), Link::since),
                part(link, Link::closeReason),
                part(link, Link::address),
                Stream.concat(heard, station.connectors().stream().map(Connector::receivedAt))
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    private static <T, V> @Nullable V part(Optional<T> whole, Function<T, @Nullable V> part) {
        return whole.map(part).orElse(null);
    }
}
