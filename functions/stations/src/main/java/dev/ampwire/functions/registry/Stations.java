package dev.ampwire.functions.registry;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** The registered stations. */
public record Stations(Records records, Vault vault, Clock clock) {
    public static final Kind<Station> KIND = new Kind<>("station", Station.class, station -> key(station.ref()))
            .watched()
            .memoized()
            .listed(Stations::places);

    public Optional<Stored<Station>> load(StationRef ref) {
        return records.load(KIND, key(ref));
    }

    public Optional<Station> find(StationRef ref) {
        return load(ref).map(Stored::value);
    }

    /** Throws a 404 {@link Problem} if there is none. */
    public Station require(StationRef ref) {
        return find(ref).orElseThrow(() -> Problem.notFound("station", ref.id()));
    }

    public Optional<Station> update(StationRef ref, UnaryOperator<Station> change) {
        return records.update(KIND, key(ref), change);
    }

    /** Updates the station that sent a call. */
    public Optional<Station> update(Origin origin, UnaryOperator<Station> change) {
        return records.update(KIND, origin.stored(), change);
    }

    public void changeAccess(StationRef ref, UnaryOperator<StationAccess> change) {
        update(ref, station -> station.with(change.apply(station.access())));
    }

    /** Registers a station or changes it. The fields are those of {@code PUT /stations/{id}}, already validated. */
    public Station put(StationRef ref, JsonNode fields) {
        UnaryOperator<Station> edit = StationEdit.of(vault, ref, fields);
        return records.upsert(
                KIND, key(ref), stored -> edit.apply(stored.orElseGet(() -> Station.registered(ref, clock.instant()))));
    }

    /** Throws the {@link Problem} that {@link #put} would. */
    public void check(StationRef ref, JsonNode fields) {
        Station unused = StationEdit.of(vault, ref, fields).apply(Station.registered(ref, clock.instant()));
    }

    /** Its sessions and logs stay. */
    void delete(StationRef ref) {
        if (!records.delete(KIND, key(ref))) {
            throw Problem.notFound("station", ref.id());
        }
    }

    /** By id. */
    public Selection<Station> of(String tenant) {
        return records.list(KIND, ofTenant(tenant), Range.ALL);
    }

    public Selection<Station> onlineAt(String bridge) {
        return records.list(KIND, ofBridge(bridge), Range.ALL);
    }

    private static List<Indexes.Place> places(Station station) {
        Indexes.Place inTenant =
                ofTenant(station.ref().tenant()).at(Keys.path(station.ref().id()));
        Station.Link link = station.link();
        return link == null || !link.online() || link.bridge() == null
                ? List.of(inTenant)
                : List.of(
                        inTenant,
                        ofBridge(link.bridge())
                                .at(Keys.path(
                                        station.ref().tenant(), station.ref().id())));
    }

    private static Listing ofTenant(String tenant) {
        return new Listing(0, Keys.path("stations", tenant));
    }

    private static Listing ofBridge(String bridge) {
        return new Listing(1, Keys.path("bridge", bridge));
    }

    private static Key key(StationRef ref) {
        return new Key(StationAccess.partition(ref), StationAccess.SORT_KEY);
    }
}
