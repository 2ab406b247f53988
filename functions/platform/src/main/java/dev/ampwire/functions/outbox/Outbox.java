package dev.ampwire.functions.outbox;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.List;

/** Each endpoint's pending deliveries as small entries, in the order in which they are due. Unlike a listing, it is consistent. */
public record Outbox(Records records) {
    private static final Kind<Entry> KIND = new Kind<>(
            "outbox-slip",
            Entry.class,
            entry -> new Key(entry.address().partition("outbox"), Keys.time(entry.dueAt()) + "/" + entry.itemId()));

    public record Address(String tenant, String endpointId) {
        public String partition(String kind) {
            return Keys.path(kind, tenant, endpointId);
        }
    }

    /** It is void once its delivery is due at another time, or at none. */
    public record Entry(Address address, Instant dueAt, String itemId) {}

    public void add(Entry entry) {
        records.overwrite(KIND, entry);
    }

    public void remove(Entry entry) {
        records.delete(KIND, new Stored<>(entry, 1));
    }

    public List<Entry> first(Address address, int limit) {
        return records.query(KIND, address.partition("outbox"), Range.ALL).first(limit);
    }
}
