package dev.ampwire.functions.tenants;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The tenants. The default one needs no record. */
public record Tenants(Records records, Clock clock) {
    private static final Listing ALL = new Listing(0, "tenants");
    private static final Kind<Tenant> KIND = new Kind<>("tenant", Tenant.class, tenant -> key(tenant.id()))
            .listed(tenant -> List.of(ALL.at(tenant.id())));

    public record Tenant(String id, Instant createdAt) {}

    public boolean exists(String id) {
        return id.equals(StationRef.DEFAULT_TENANT)
                || (StationRef.isTenant(id) && records.find(KIND, key(id)).isPresent());
    }

    /** All but the default one, by id. */
    public Selection<Tenant> all() {
        return records.list(KIND, ALL, Range.ALL);
    }

    /** Leads from the default tenant through all the others. */
    public Optional<String> after(String id) {
        Range rest = id.equals(StationRef.DEFAULT_TENANT) ? Range.ALL : Range.ALL.after(id);
        return records.list(KIND, ALL, rest).first(1).stream().findFirst().map(Tenant::id);
    }

    void create(String id) {
        if (!StationRef.isTenant(id)) {
            throw Problem.invalid(
                    "id", "must be 1 to 24 lower-case letters, digits, - or _, and start with a letter or digit");
        }
        if (id.equals(StationRef.DEFAULT_TENANT) || !records.create(KIND, new Tenant(id, clock.instant()))) {
            throw Problem.conflict("The tenant '" + id + "' exists already");
        }
    }

    private static Key key(String id) {
        return new Key(Keys.path("tenant", id), "tenant");
    }
}
