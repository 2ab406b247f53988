package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes a whole database, for a move to or from a table. Its writes enter no change log. */
public record SqliteBulk(Database database) {
    /** @param state differs after any write or deletion, and after a change has been handled */
    public record Summary(long items, long changes, String state) {}

    public Summary summary() {
        return database.read(sql -> sql.select(
                        "SELECT count(*), (SELECT count(*) FROM changes),"
                                + " printf('%d/%d/%d', sum(version), sum(written % 1000003), max(written)) FROM items",
                        row -> new Summary(row.getLong(1), row.getLong(2), row.getString(3)))
                .get(0));
    }

    /** In the order of their keys. */
    public List<Item> itemsAfter(@Nullable Key last, int limit) {
        return database.read(sql -> sql.select(
                "SELECT " + ItemRows.COLUMNS + " FROM items WHERE (part, sort) > (?, ?) ORDER BY part, sort LIMIT ?",
                ItemRows::item,
                last == null ? "" : last.partition(),
                last == null ? "" : last.sort(),
                limit));
    }

    /** The changes that have not been handled, oldest first. */
    public List<LoggedChange> changesAfter(long id, int limit) {
        return database.read(sql -> sql.select(
                "SELECT id, before, after FROM changes WHERE id > ? ORDER BY id LIMIT ?",
                row -> new LoggedChange(
                        row.getLong(1), new Change(ItemImages.read(row.getBytes(2)), ItemImages.read(row.getBytes(3)))),
                id,
                limit));
    }

    /** Stores the items as they are, whatever is there. */
    public void store(List<Item> items) {
        database.write(sql -> {
            for (Item item : items) {
                sql.run(ItemRows.REPLACE, ItemRows.values(item));
            }
            return true;
        });
    }
}
