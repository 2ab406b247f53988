package dev.ampwire.functions.security;

import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;

/** Who was turned away lately and why, until it connects. A hash spreads ids over buckets, and a full one drops its oldest. */
public record RefusedStations(Stations stations, Records records) {
    private static final int BUCKETS = 64;
    private static final int PER_BUCKET = 16;
    private static final Duration LIFETIME = Duration.ofDays(7);
    private static final Kind<Entry> KIND = new Kind<>(
                    "refused-station",
                    Entry.class,
                    entry -> key(entry.tenant(), entry.refusal().stationId()))
            .ordered(entry -> Keys.time(entry.refusal().lastAt()) + "/"
                    + Keys.digest(entry.refusal().stationId()))
            .expires(entry -> Optional.of(entry.refusal().lastAt().plus(LIFETIME)));

    /** @param stationId empty if the path named none */
    @Copyable
    record RefusedStation(
            String stationId,
            Incident.Cause cause,
            String reason,
            String address,
            long attempts,
            Instant firstAt,
            Instant lastAt)
            implements RefusedStationsRefusedStationBuilder.With {}

    record Entry(String tenant, RefusedStation refusal, String lastMessage) {}

    void add(String tenant, Incident incident, String message) {
        Entry entry = records.upsert(
                KIND,
                key(tenant, incident.stationId()),
                stored -> stored.filter(known -> known.lastMessage().equals(message))
                        .orElseGet(() -> new Entry(tenant, after(stored.map(Entry::refusal), incident), message)));
        if (entry.refusal().attempts() == incident.count()) {
            records.query(KIND, partition(tenant), Range.prefix(bucket(incident.stationId()))).stream()
                    .map(Entry::refusal)
                    .sorted(Comparator.comparing(RefusedStation::lastAt).reversed())
                    .skip(PER_BUCKET)
                    .forEach(oldest -> forget(new StationRef(tenant, oldest.stationId())));
        }
    }

    /** Leaves out those that have connected since, whichever of the two notices arrived first. */
    Page<RefusedStation> page(String tenant, PageRequest request) {
        return records.inOrder(KIND, partition(tenant), Range.ALL.reversed())
                .where(entry -> stations.find(
                                new StationRef(tenant, entry.refusal().stationId()))
                        .map(Station::link)
                        .filter(link -> !link.since().isBefore(entry.refusal().lastAt()))
                        .isEmpty())
                .page(request)
                .map(Entry::refusal);
    }

    boolean forget(StationRef station) {
        return records.delete(KIND, key(station.tenant(), station.id()));
    }

    private static RefusedStation after(Optional<RefusedStation> before, Incident incident) {
        Instant at = incident.at().truncatedTo(ChronoUnit.MILLIS);
        long attempts = before.map(RefusedStation::attempts).orElse(0L) + incident.count();
        Instant firstAt =
                before.map(RefusedStation::firstAt).filter(at::isAfter).orElse(at);
        return before.filter(known -> known.lastAt().isAfter(at))
                .map(known -> known.withAttempts(attempts).withFirstAt(firstAt))
                .orElse(new RefusedStation(
                        incident.stationId(),
                        incident.cause(),
                        incident.cause().description(),
                        incident.address(),
                        attempts,
                        firstAt,
                        at));
    }

    private static Key key(String tenant, String id) {
        return new Key(partition(tenant), bucket(id) + Keys.digest(id));
    }

    private static String bucket(String id) {
        return Integer.parseInt(Keys.digest(id), 0, 2, 16) % BUCKETS + "/";
    }

    private static String partition(String tenant) {
        return Keys.path("refused-stations", tenant);
    }
}
