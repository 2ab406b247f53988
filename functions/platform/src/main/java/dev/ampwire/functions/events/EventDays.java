package dev.ampwire.functions.events;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.storage.FunctionThread;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Recent;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The days on which a tenant has events, so that a reader of its log asks for no partition that is empty. */
final class EventDays {
    private static final Duration DAY = Duration.ofDays(1);
    private static final int REMEMBERED = 4096;

    private static final Kind<Day> KIND = new Kind<>(
                    "event-day", Day.class, day -> new Key(partition(day.tenant()), Keys.number(day.number())))
            .expires(day -> Optional.of(day.expiresAt()));

    private final Records records;
    private final Recent<Key, Instant> noted = new Recent<>(REMEMBERED);

    /** @param number counts from 1970, in UTC */
    record Day(String tenant, long number, Instant expiresAt) {
        boolean overlaps(Range times) {
            Instant start = Instant.EPOCH.plus(DAY.multipliedBy(number));
            return Keys.time(start).compareTo(times.to()) < 0
                    && Keys.time(start.plus(DAY)).compareTo(times.from()) > 0;
        }
    }

    EventDays(Records records) {
        this.records = records;
    }

    static long of(Instant time) {
        return Math.max(0, time.getEpochSecond()) / DAY.toSeconds();
    }

    /** Makes sure that the day is known for as long as an event of it. That takes a write only once a day. */
    void note(String tenant, long number, Instant until) {
        Key key = new Key(tenant, Long.toString(number));
        Instant known = noted.get(key);
        if (known == null || known.isBefore(until)) {
            Day day = new Day(tenant, number, until.plus(DAY));
            records.upsert(
                    KIND,
                    KIND.key(day),
                    stored -> stored.filter(longer -> longer.expiresAt().isAfter(day.expiresAt()))
                            .orElse(day));
            FunctionThread.awaitWrites();
            noted.put(key, day.expiresAt());
        }
    }

    /** In the order of the range. */
    List<Day> within(String tenant, Range times) {
        return records
                .query(KIND, partition(tenant), times.descending() ? Range.ALL.reversed() : Range.ALL)
                .where(day -> day.overlaps(times))
                .stream()
                .toList();
    }

    private static String partition(String tenant) {
        return Keys.path("event-days", tenant);
    }
}
