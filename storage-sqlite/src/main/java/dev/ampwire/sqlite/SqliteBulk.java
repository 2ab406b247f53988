package dev.ampwire.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a whole database, for a move to or from a table. It reads what has been {@linkplain SqliteTable#fileAll
 * filed}, and its writes enter no change log.
 */
public record SqliteBulk(Database database) {
    private static final Comparator<String> BYTEWISE =
            Comparator.comparing(text -> text.getBytes(UTF_8), Arrays::compareUnsigned);

    /** @param state differs after any write or deletion, and after a commit's changes have been handled */
    public record Summary(long items, String state) {}

    public Summary summary() {
        return database.read(sql -> sql.select("""
                        SELECT count(*) + (SELECT total(size) FROM runs),
                          printf('%d/%d/%d/%d/%d', sum(version), sum(written % 1000003), max(written),
                            (SELECT sum(length(entries)) FROM runs), (SELECT sum(length(changes)) FROM change_log))
                        FROM items
                        """, row -> new Summary(row.getLong(1), row.getString(2)))
                .get(0));
    }

    /** In the order of their keys. */
    public List<Item> itemsAfter(@Nullable Key last, int limit) {
        String partition = last == null ? "" : last.partition();
        String sort = last == null ? "" : last.sort();
        Map<Key, Item> found =
                new TreeMap<>(Comparator.comparing(Key::partition, BYTEWISE).thenComparing(Key::sort, BYTEWISE));
        database.read(sql -> EntryRuns.after(sql, partition, sort, limit))
                .forEach(entry -> found.put(entry.key(), entry));
        database.read(sql -> sql.select(
                        ItemRows.SELECT + "WHERE (part, sort) > (?, ?) ORDER BY part, sort LIMIT ?",
                        ItemRows::item,
                        partition,
                        sort,
                        limit))
                .forEach(row -> found.merge(row.key(), row, RangeReads::newer));
        return found.values().stream().limit(limit).toList();
    }

    /** Some of the changes that have not been handled, oldest first. */
    public List<LoggedChanges> changesAfter(long id) {
        return database.read(sql -> ChangeLog.rowsAfter(sql, id));
    }

    /** Stores the items as they are, whatever is there. */
    public void store(List<Item> items) {
        database.write(sql -> {
            for (Item item : items) {
                ItemRows.store(sql, item);
            }
            return true;
        });
    }
}
