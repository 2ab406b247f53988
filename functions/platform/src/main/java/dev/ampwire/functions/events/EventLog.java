package dev.ampwire.functions.events;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Each tenant's recent events, in the order of their timestamps. They are stored in that order, and so need no index. A
 * partition takes 1,000 writes a second and 10 GB, so each day has several.
 */
public final class EventLog {
    private static final int SHARDS = 4;

    private static final Kind<Entry> DAILY = new Kind<>(
                    "event",
                    Entry.class,
                    entry -> new Key(
                            partition(
                                    entry.tenant(),
                                    EventDays.of(entry.timestamp()),
                                    Math.floorMod(entry.eventId().hashCode(), SHARDS)),
                            entry.position()))
            .expires(entry -> Optional.of(entry.expiresAt()));

    /** For a deletion's event, which gets a new timestamp when it is repeated. Format 1 stored all events so. */
    private static final Kind<Entry> LISTED = new Kind<>(
                    "event",
                    Entry.class,
                    entry -> new Key(
                            Keys.path("event", entry.tenant(), Keys.time(entry.causedAt()), entry.eventId()), "event"))
            .listed(entry -> List.of(listing(entry.tenant()).at(entry.position())))
            .expires(entry -> Optional.of(entry.expiresAt()));

    private final Records records;
    private final Retention retention;
    private final EventDays days;

    /** @param causedAt is the same for a repeat of the event */
    record Entry(
            String tenant, String eventId, Instant causedAt, Instant timestamp, PackedJson event, Instant expiresAt) {
        String position() {
            return Keys.time(timestamp) + "/" + eventId;
        }

        Event unpack() {
            return Json.read(event.json(), Event.class);
        }
    }

    public EventLog(Records records, Retention retention) {
        this.records = records;
        this.retention = retention;
        this.days = new EventDays(records);
    }

    /** @param ofDeletion whether the event's timestamp is that of its handling, and not of the write that caused it */
    Pending append(Envelope event, byte[] json, Instant causedAt, boolean ofDeletion) {
        Entry entry = new Entry(
                event.tenant(),
                event.eventId(),
                causedAt,
                event.timestamp(),
                PackedJson.ofText(json),
                retention.until());
        if (ofDeletion) {
            return records.beginOverwrite(LISTED, entry);
        }
        days.note(entry.tenant(), EventDays.of(entry.timestamp()), entry.expiresAt());
        return records.append(DAILY, entry);
    }

    public Page<Event> page(String tenant, Range times, Predicate<Event> filter, PageRequest request) {
        List<EventDays.Day> known = days.within(tenant, times);
        return records.select(DAILY, times, (rest, limit) -> read(tenant, known, rest, limit), EventLog::position)
                .where(entry -> filter.test(entry.unpack()))
                .page(request)
                .map(Entry::unpack);
    }

    private List<Item> read(String tenant, List<EventDays.Day> known, Range range, int limit) {
        Map<String, Item> found =
                new TreeMap<>(range.descending() ? Comparator.<String>reverseOrder() : Comparator.naturalOrder());
        for (EventDays.Day day : known) {
            if (found.size() < limit && day.overlaps(range)) {
                InParallel.map(
                                IntStream.range(0, SHARDS).boxed().toList(),
                                shard -> records.table().query(partition(tenant, day.number(), shard), range, limit))
                        .forEach(items -> items.forEach(item -> found.put(position(item), item)));
            }
        }
        records.table().list(listing(tenant), range, limit).forEach(item -> found.put(position(item), item));
        return found.values().stream().limit(limit).toList();
    }

    private static String position(Item item) {
        return item.indexes().places().isEmpty()
                ? item.key().sort()
                : item.indexes().places().get(0).position();
    }

    private static String partition(String tenant, long day, int shard) {
        return Keys.path("events", tenant) + "/" + day + "/" + shard;
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("events", tenant));
    }
}
