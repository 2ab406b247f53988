package dev.ampwire.functions.locations;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.StationSettings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A tenant's locations. A location says which stations stand there, and each of those points back at it, so that a
 * station without a location costs no look-up.
 */
public record Locations(Stations stations, Records records, Clock clock) {
    public static final Kind<Entry> KIND = new Kind<>(
                    "location",
                    Entry.class,
                    entry -> key(entry.tenant(), entry.location().id()))
            .watched()
            .listed(entry -> List.of(listing(entry.tenant())
                    .at(Keys.path(OcpiInput.normal(entry.location().id())))));

    private static final int MAX_KILOBYTES = 300;

    /** @param deleted whether it is kept only to tell partners that its EVSEs are gone */
    public record Entry(String tenant, Location location, boolean deleted) {}

    public Optional<Entry> entry(String tenant, String id) {
        return records.find(KIND, key(tenant, id));
    }

    public Optional<Location> find(String tenant, String id) {
        return entry(tenant, id).filter(entry -> !entry.deleted()).map(Entry::location);
    }

    /** Where a station stands. */
    public Optional<Location> of(Station station) {
        return Optional.ofNullable(station.settings().locationId())
                .flatMap(id -> find(station.ref().tenant(), id))
                .filter(location -> location.stationIds().contains(station.ref().id()));
    }

    /** By id, with the deleted ones. */
    public Selection<Entry> of(String tenant) {
        return records.list(KIND, listing(tenant), Range.ALL);
    }

    Location put(String tenant, String id, JsonNode body) {
        Location given = LocationInput.read(id, body, clock.instant());
        OcpiInput.checkSize("location", given, MAX_KILOBYTES);
        given.stationIds().forEach(stationId -> checkFree(new StationRef(tenant, stationId), id));
        Set<String> earlier = find(tenant, id).map(Location::stationIds).orElse(Set.of());
        records.upsert(KIND, key(tenant, id), stored -> {
            Location location = following(
                    tenant,
                    stored.map(entry -> replacing(entry.location(), given)).orElse(given),
                    given.stationIds());
            OcpiInput.checkSize("location with its removed EVSEs", location, MAX_KILOBYTES);
            return new Entry(tenant, location, false);
        });
        // Pointing at the location changes a station's record, after which its status is read anew.
        given.stationIds().forEach(stationId -> point(new StationRef(tenant, stationId), id));
        earlier.stream()
                .filter(stationId -> !given.stationIds().contains(stationId))
                .forEach(stationId -> point(new StationRef(tenant, stationId), null));
        return find(tenant, id).orElse(given);
    }

    void delete(String tenant, String id) {
        Location location = find(tenant, id).orElseThrow(() -> Problem.notFound("location", id));
        records.update(
                KIND,
                key(tenant, id),
                entry -> new Entry(tenant, entry.location().retired(clock.instant()), true));
        location.stationIds().forEach(stationId -> point(new StationRef(tenant, stationId), null));
    }

    /** Carries a station's status to its EVSEs. */
    public void follow(Transition<Station> change) {
        StationRef ref = change.latest().ref();
        String id = change.latest().settings().locationId();
        if (id != null && (change.after() == null || change.changed(Locations::statusOf))) {
            records.update(
                    KIND,
                    key(ref.tenant(), id),
                    entry -> new Entry(
                            entry.tenant(),
                            following(ref.tenant(), entry.location(), Set.of(ref.id())),
                            entry.deleted()));
        }
    }

    /** A change of status is no event here: {@code connector.status} has told it. */
    public static List<Notice> notices(Transition<Entry> change) {
        Entry entry = change.latest();
        if (!change.changed(
                known -> Optional.of(List.of(known.deleted(), known.location().described())))) {
            return List.of();
        }
        String verb = entry.deleted() ? "deleted" : change.became(known -> !known.deleted()) ? "created" : "updated";
        return List.of(
                Notice.of("location." + verb, entry.tenant(), entry.location().id(), entry.location()));
    }

    private static Optional<?> statusOf(Station station) {
        return Optional.of(List.of(
                station.isOnline(),
                station.settings(),
                station.connectors().stream().map(Connector::status).toList()));
    }

    /** The stations are read after the location, so that neither a late change nor an edit writes back an older status. */
    private Location following(String tenant, Location location, Set<String> stationIds) {
        Map<String, Optional<Station>> byId = stationIds.stream()
                .collect(Collectors.toMap(id -> id, id -> stations.find(new StationRef(tenant, id))));
        List<Evse> evses = location.evses().stream()
                .map(evse -> Optional.ofNullable(evse.stationId())
                        .map(byId::get)
                        .map(station -> evse.following(station, clock.instant()))
                        .orElse(evse))
                .toList();
        return evses.equals(location.evses()) ? location : location.with(evses, clock.instant());
    }

    /** What has not changed keeps its time, and an EVSE that is left out stays as a removed one. */
    private Location replacing(Location stored, Location given) {
        Stream<Evse> kept = given.evses().stream()
                .map(evse -> stored.evse(evse.uid())
                        .filter(old -> old.described().equals(evse.described()))
                        .orElse(evse));
        Stream<Evse> removed = stored.evses().stream()
                .filter(old -> given.evse(old.uid()).isEmpty())
                .map(old -> old.removed(clock.instant()));
        Location next = given.with(Stream.concat(kept, removed).toList(), clock.instant());
        return next.described().equals(stored.described()) ? stored : next;
    }

    private void checkFree(StationRef ref, String locationId) {
        Station station = stations.find(ref)
                .orElseThrow(() -> Problem.invalid("evses.station_id", "there is no station '" + ref.id() + "'"));
        of(station).filter(other -> !other.id().equalsIgnoreCase(locationId)).ifPresent(other -> {
            throw Problem.conflict("The station '" + ref.id() + "' stands at the location '" + other.id()
                    + "'. Take it out of that first.");
        });
    }

    private void point(StationRef ref, @Nullable String locationId) {
        stations.update(
                ref,
                station -> station.with(Json.read(
                        ((ObjectNode) Json.tree(station.settings())).put("locationId", locationId),
                        StationSettings.class)));
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("location", tenant, OcpiInput.normal(id)), "location");
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("locations", tenant));
    }
}
