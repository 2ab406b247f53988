package dev.ampwire.functions.stations;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A charging station. One record holds all that a call needs to know about it, so that costs one read.
 *
 * @param connectors by EVSE and connector; EVSE 0 is the station as a whole
 * @param charges the latest session on each EVSE
 */
public record Station(
        StationRef ref,
        Instant createdAt,
        StationAccess access,
        StationSettings settings,
        @Nullable Boot boot,
        @Nullable Link link,
        List<Connector> connectors,
        List<Charge> charges) {
    public static final int MAX_CONNECTORS = 256;

    /** What the station said of itself at its last boot, and what it was answered. */
    public record Boot(
            @Nullable String vendor,
            @Nullable String model,
            @Nullable String serialNumber,
            @Nullable String firmwareVersion,
            @Nullable String iccid,
            @Nullable String imsi,
            @Nullable String meterType,
            @Nullable String meterSerialNumber,
            @Nullable String reason,
            Registration registration,
            Instant at,
            Stamp stamp) {}

    /**
     * The station's latest connection.
     *
     * @param sequence of the presence notice that this reflects
     * @param since when it came online, or went offline
     * @param portTakesCertificates null if it is not known
     */
    public record Link(
            String connection,
            long sequence,
            Protocol protocol,
            boolean online,
            Instant since,
            @Nullable String bridge,
            @Nullable String address,
            @Nullable String closeReason,
            @Nullable Boolean portTakesCertificates) {
        public Link(
                String connection,
                long sequence,
                Protocol protocol,
                boolean online,
                Instant since,
                @Nullable String bridge,
                @Nullable String address,
                @Nullable String closeReason) {
            this(connection, sequence, protocol, online, since, bridge, address, closeReason, null);
        }

        public Stamp stamp() {
            return new Stamp(connection, sequence);
        }

        public Link closed(long atSequence, Instant at, String reason) {
            return new Link(
                    connection, atSequence, protocol, false, at, bridge, address, reason, portTakesCertificates);
        }
    }

    /** @param stamp of the message that put the session on this EVSE */
    public record Charge(int evseId, String sessionId, Stamp stamp) {}

    public static Station registered(StationRef ref, Instant now) {
        return new Station(
                ref, now, new StationAccess(1, null), StationSettings.DEFAULT, null, null, List.of(), List.of());
    }

    @JsonIgnore
    public boolean isOnline() {
        return link != null && link.online();
    }

    /** Empty until it has connected once. */
    public Optional<Protocol> protocol() {
        return Optional.ofNullable(link).map(Link::protocol);
    }

    public Optional<Connector> connector(int evseId, int connectorId) {
        return connectors.stream()
                .filter(known -> known.evseId() == evseId && known.connectorId() == connectorId)
                .findFirst();
    }

    public Optional<Charge> chargeOn(int evseId) {
        return charges.stream().filter(charge -> charge.evseId() == evseId).findFirst();
    }

    public Station with(StationAccess newAccess) {
        return new Station(ref, createdAt, newAccess, settings, boot, link, connectors, charges);
    }

    public Station with(StationSettings newSettings) {
        return new Station(ref, createdAt, access, newSettings, boot, link, connectors, charges);
    }

    public Station with(Link newLink) {
        return new Station(ref, createdAt, access, settings, boot, newLink, connectors, charges);
    }

    /** A late copy of an earlier boot changes nothing. */
    public Station with(Boot newBoot) {
        return boot != null && !newBoot.stamp().isAfter(boot.stamp())
                ? this
                : new Station(ref, createdAt, access, settings, newBoot, link, connectors, charges);
    }

    /** The current status follows arrival at the bridge, whatever the station's clock says. */
    public Station with(Connector report) {
        Optional<Connector> known = connector(report.evseId(), report.connectorId());
        if (known.isPresent() && !report.stamp().isAfter(known.get().stamp())) {
            return this;
        }

        List<Connector> all = new ArrayList<>(connectors);
        known.ifPresent(all::remove);
        all.add(known.map(report::following).orElse(report));
        all.sort(Comparator.comparingInt(Connector::evseId).thenComparingInt(Connector::connectorId));
        return new Station(ref, createdAt, access, settings, boot, link, all, charges);
    }

    public Station with(Charge charge) {
        Optional<Charge> known = chargeOn(charge.evseId());
        if (known.isPresent()
                ? known.get().sessionId().equals(charge.sessionId())
                        || known.get().stamp().isAfter(charge.stamp())
                : charges.size() >= MAX_CONNECTORS) {
            return this;
        }
        List<Charge> all = new ArrayList<>(charges);
        known.ifPresent(all::remove);
        all.add(charge);
        return new Station(ref, createdAt, access, settings, boot, link, connectors, all);
    }
}
