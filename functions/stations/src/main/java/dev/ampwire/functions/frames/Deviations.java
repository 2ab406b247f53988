package dev.ampwire.functions.frames;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts how each station departs from the specification, so that an operator can tell its vendor. */
public record Deviations(Records records) {
    /** When a station has more kinds than this, the one seen longest ago makes room. */
    private static final int MAX_ENTRIES = 200;

    private static final Kind<Tally> KIND = new Kind<>("deviations", Tally.class, tally -> key(tally.station()));

    public record Entry(
            Deviation.Kind kind,
            String action,
            String field,
            String description,
            long count,
            Instant firstSeenAt,
            Instant lastSeenAt) {}

    record Tally(StationRef station, Stamp last, List<Entry> entries) {}

    public void count(Delivery message, List<Deviation> deviations) {
        if (deviations.isEmpty()) {
            return;
        }
        records.upsert(
                KIND,
                key(message.station()),
                stored -> stored.filter(tally -> tally.last().equals(message.stamp()))
                        .orElseGet(() -> new Tally(
                                message.station(),
                                message.stamp(),
                                added(stored.map(Tally::entries).orElse(List.of()), message, deviations))));
    }

    /** The most recent first. */
    public List<Entry> of(StationRef station) {
        return records.find(KIND, key(station)).map(Tally::entries).orElse(List.of());
    }

    public void clear(StationRef station) {
        records.delete(KIND, key(station));
    }

    private static List<Entry> added(List<Entry> before, Delivery message, List<Deviation> deviations) {
        List<Entry> entries = new ArrayList<>(before);
        String action = message.topic().type() == MessageType.PRESENCE
                ? "handshake"
                : message.topic().action();
        for (Deviation deviation : deviations) {
            Optional<Entry> known = entries.stream()
                    .filter(entry -> entry.kind() == deviation.kind()
                            && entry.action().equals(action)
                            && entry.field().equals(deviation.field()))
                    .findFirst();
            known.ifPresent(entries::remove);
            entries.add(
                    0,
                    new Entry(
                            deviation.kind(),
                            action,
                            deviation.field(),
                            deviation.describe(),
                            known.map(Entry::count).orElse(0L) + 1,
                            known.map(Entry::firstSeenAt).orElse(message.receivedAt()),
                            message.receivedAt()));
        }
        return entries.stream().limit(MAX_ENTRIES).toList();
    }

    private static Key key(StationRef station) {
        return new Key(Keys.of("deviations", station), "tally");
    }
}
