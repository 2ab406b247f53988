package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Reads ranges of what is filed, with the unfiled writes laid over it. Those are taken first, so a write that is filed
 * meanwhile is seen twice, and never missed.
 */
record RangeReads(Database database, WriteBuffer buffer) {
    private static final int DUE_PER_READ = 1000;

    private record Due(long row, Key key, long millis) {}

    List<Item> byKey(String partition, Range range, int limit) {
        List<Write> recent = buffer.in(partition);
        NavigableMap<String, Item> found = new TreeMap<>(order(range));
        database.read(sql -> {
            int deletions =
                    (int) recent.stream().filter(write -> write.item() == null).count();
            int wanted = (int) Math.min(Integer.MAX_VALUE, (long) limit + deletions);
            List<Item> stored = new ArrayList<>(EntryRuns.query(sql, partition, range, wanted));
            stored.addAll(sql.select(
                    select("part", "sort", range) + " LIMIT ?",
                    ItemRows::item,
                    partition,
                    range.from(),
                    range.to(),
                    wanted));
            stored.forEach(item -> found.merge(item.key().sort(), item, RangeReads::newer));
            return true;
        });
        for (Write write : recent) {
            if (write.item() == null) {
                found.remove(write.key().sort());
            } else if (range.contains(write.key().sort())) {
                found.put(write.key().sort(), write.item());
            }
        }
        return found.values().stream().limit(limit).toList();
    }

    List<Item> inOrder(String partition, Range range, int limit) {
        return indexed(
                buffer.in(partition),
                select("part", "ord", range),
                partition,
                item -> Optional.ofNullable(item.indexes().order()),
                range,
                limit);
    }

    List<Item> listed(Listing listing, Range range, int limit) {
        return indexed(
                buffer.ofRows(),
                select("list" + listing.slot(), "at" + listing.slot(), range),
                listing.name(),
                item -> item.indexes().positionIn(listing),
                range,
                limit);
    }

    void forEachDue(Instant until, BiConsumer<Key, Instant> visitor) {
        List<Write> recent = buffer.ofRows();
        Set<Key> replaced = keysOf(recent);
        List<Due> page = dueAfter(Long.MIN_VALUE, 0, until);
        while (!page.isEmpty()) {
            page.stream()
                    .filter(due -> !replaced.contains(due.key()))
                    .forEach(due -> visitor.accept(due.key(), Instant.ofEpochMilli(due.millis())));
            Due last = page.get(page.size() - 1);
            page = dueAfter(last.millis(), last.row(), until);
        }
        for (Write write : recent) {
            Instant dueAt = write.item() == null ? null : write.item().indexes().dueAt();
            if (dueAt != null && !dueAt.isAfter(until)) {
                visitor.accept(write.key(), dueAt);
            }
        }
    }

    /** A key that was written both as an entry and as a row is in both tables. */
    static Item newer(Item entry, Item row) {
        return entry.writtenAt().isAfter(row.writtenAt()) ? entry : row;
    }

    private List<Item> indexed(
            List<Write> recent,
            String query,
            String group,
            Function<Item, Optional<String>> position,
            Range range,
            int limit) {
        Set<Key> replaced = keysOf(recent);
        List<Item> found = new ArrayList<>();
        database.read(sql -> {
            sql.selectWhile(
                    query,
                    row -> {
                        Item item = ItemRows.item(row);
                        if (!replaced.contains(item.key())) {
                            found.add(item);
                        }
                        return found.size() < limit;
                    },
                    group,
                    range.from(),
                    range.to());
            return true;
        });
        for (Write write : recent) {
            Item item = write.item();
            if (item != null && position.apply(item).filter(range::contains).isPresent()) {
                found.add(item);
            }
        }
        return found.stream()
                .sorted(Comparator.comparing(item -> position.apply(item).orElseThrow(), order(range)))
                .limit(limit)
                .toList();
    }

    private List<Due> dueAfter(long millis, long row, Instant until) {
        return database.read(sql -> sql.select(
                "SELECT rowid, part, sort, due FROM items WHERE due <= ? AND (due, rowid) > (?, ?) ORDER BY due, rowid"
                        + " LIMIT ?",
                found -> new Due(found.getLong(1), new Key(found.getString(2), found.getString(3)), found.getLong(4)),
                until.toEpochMilli(),
                millis,
                row,
                DUE_PER_READ));
    }

    private static Set<Key> keysOf(List<Write> writes) {
        Set<Key> keys = new HashSet<>();
        writes.forEach(write -> keys.add(write.key()));
        return keys;
    }

    private static Comparator<String> order(Range range) {
        return range.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder();
    }

    private static String select(String group, String position, Range range) {
        return ItemRows.SELECT + "WHERE " + group + " = ? AND " + position + " >= ? AND " + position + " < ? ORDER BY "
                + position + (range.descending() ? " DESC" : "");
    }
}
