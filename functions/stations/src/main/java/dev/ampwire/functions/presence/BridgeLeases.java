package dev.ampwire.functions.presence;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bridge that dies cannot say that its stations are gone. So it holds a lease, and they go offline when that lapses. */
public record BridgeLeases(Stations stations, Records records, TopicPublisher publisher, Clock clock)
        implements DeliveryHandler {
    private static final Listing LIVE = new Listing(0, "leases");
    private static final int STATIONS_PER_PASS = 500;

    /** The listing lags, and a dead bridge's notices can arrive late, so a lapsed lease is looked at again for this long. */
    private static final Duration AFTERMATH = Duration.ofHours(1);

    public static final Kind<Lease> KIND = new Kind<>("lease", Lease.class, lease -> key(lease.bridge()))
            .due(lease -> Optional.of(lease.dueAt()))
            .listed(lease -> lease.lapsedAt() == null ? List.of(LIVE.at(Keys.path(lease.bridge()))) : List.of());

    public record Lease(
            String bridge, Instant dueAt, @Nullable Instant lapsedAt) {
        Lease lapsed(Instant now) {
            return new Lease(bridge, now, requireNonNullElse(lapsedAt, now));
        }
    }

    @Override
    public void handle(Delivery notice) {
        String bridge = notice.topic().messageId();
        boolean ended = Json.read(notice.payload(), Presence.Lease.class).ended();
        Lease renewed = new Lease(bridge, clock.instant().plus(Presence.LEASE_TERM), null);
        Lease lease = records.upsert(
                KIND,
                key(bridge),
                stored -> stored.filter(known -> known.lapsedAt() != null)
                        .orElse(ended ? renewed.lapsed(clock.instant()) : renewed));
        publisher.publish(notice.topic().answer(MessageType.PRESENCE), new Presence.Leased(lease.lapsedAt() != null));
    }

    /** For a process that knows itself to be the only bridge, before it starts. */
    public void lapseAll() {
        for (Lease lease : records.list(KIND, LIVE, Range.ALL).stream().toList()) {
            InParallel.forEach(
                    stations.onlineAt(lease.bridge()).stream().toList(),
                    station -> takeOffline(station, lease.bridge()));
            records.update(KIND, key(lease.bridge()), stored -> stored.lapsed(clock.instant()));
        }
    }

    public void wake(Stored<Lease> due) {
        Instant now = clock.instant();
        Lease lease = due.value();
        if (lease.lapsedAt() == null) {
            records.replace(KIND, due, lease.lapsed(now));
            return;
        }
        List<Station> online = stations.onlineAt(lease.bridge()).first(STATIONS_PER_PASS);
        InParallel.forEach(online, station -> takeOffline(station, lease.bridge()));
        Duration age = Duration.between(lease.lapsedAt(), now);
        if (online.isEmpty() && age.compareTo(AFTERMATH) > 0) {
            records.delete(KIND, due);
        } else {
            Instant next =
                    online.size() == STATIONS_PER_PASS ? now : now.plus(age).plusSeconds(10);
            records.replace(KIND, due, new Lease(lease.bridge(), next, lease.lapsedAt()));
        }
    }

    private void takeOffline(Station listed, String bridge) {
        stations.update(listed.ref(), station -> {
            Station.Link link = station.link();
            return link != null && link.online() && bridge.equals(link.bridge())
                    ? station.with(link.closed(link.sequence(), clock.instant(), "The bridge stopped"))
                    : station;
        });
    }

    private static Key key(String bridge) {
        return new Key(Keys.path("lease", bridge), "lease");
    }
}
