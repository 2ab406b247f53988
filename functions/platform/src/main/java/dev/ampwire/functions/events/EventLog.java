package dev.ampwire.functions.events;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Each tenant's recent events, in the order of their timestamps. */
public record EventLog(Records records, Retention retention) {
    private static final Kind<Entry> KIND = new Kind<>(
                    "event",
                    Entry.class,
                    entry -> new Key(
                            Keys.path("event", entry.tenant(), Keys.time(entry.causedAt()), entry.eventId()), "event"))
            .listed(entry -> List.of(listing(entry.tenant()).at(Keys.time(entry.timestamp()) + "/" + entry.eventId())))
            .expires(entry -> Optional.of(entry.expiresAt()));

    /** @param causedAt is the same for a repeat of the event, and keeps new keys together in SQLite's index */
    record Entry(
            String tenant, String eventId, Instant causedAt, Instant timestamp, PackedJson event, Instant expiresAt) {
        Event unpack() {
            return Json.read(event.json(), Event.class);
        }
    }

    Pending append(Event event, byte[] json, Instant causedAt) {
        return records.beginOverwrite(
                KIND,
                new Entry(
                        event.tenant(),
                        event.eventId(),
                        causedAt,
                        event.timestamp(),
                        PackedJson.ofText(json),
                        retention.until()));
    }

    public Page<Event> page(String tenant, Range times, Predicate<Event> filter, PageRequest request) {
        return records.list(KIND, listing(tenant), times)
                .where(entry -> filter.test(entry.unpack()))
                .page(request)
                .map(Entry::unpack);
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("events", tenant));
    }
}
