package dev.ampwire.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table {@code items}: a row for each item that is not an entry of a log. */
final class ItemRows {
    private static final String COLUMNS =
            "part, sort, version, kind, format, written, watched, ord, due, expires, list0, at0, list1, at1, list2,"
                    + " at2, body, compressed";

    static final String SELECT = "SELECT " + COLUMNS + " FROM items ";
    private static final String REPLACE = "REPLACE INTO items (" + COLUMNS + ") VALUES (?" + ", ?".repeat(17) + ")";

    /** For an item that moves in no index, where {@link #REPLACE} would write a page of each. */
    private static final String UPDATE = """
        UPDATE items SET version = ?3, kind = ?4, format = ?5, written = ?6, watched = ?7, body = ?17, compressed = ?18
        WHERE part = ?1 AND sort = ?2 AND +ord IS ?8 AND +due IS ?9 AND +expires IS ?10
          AND +list0 IS ?11 AND +at0 IS ?12 AND +list1 IS ?13 AND +at1 IS ?14 AND +list2 IS ?15 AND +at2 IS ?16
        """;

    /** Two plain sessions would not fit one page. */
    private static final int MAX_PLAIN_BYTES = 1024;

    private ItemRows() {}

    static Optional<Item> find(SqliteConnection sql, Key key) throws SQLException {
        List<Item> found =
                sql.select(SELECT + "WHERE part = ? AND sort = ?", ItemRows::item, key.partition(), key.sort());
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    static void store(SqliteConnection sql, Item item) throws SQLException {
        @Nullable Object[] values = values(item);
        if (item.version() == 1 || sql.run(UPDATE, values) == 0) {
            sql.run(REPLACE, values);
        }
    }

    static void delete(SqliteConnection sql, Key key) throws SQLException {
        sql.run("DELETE FROM items WHERE part = ? AND sort = ?", key.partition(), key.sort());
    }

    /** In the order of {@link #COLUMNS}. */
    private static @Nullable Object[] values(Item item) {
        Indexes indexes = item.indexes();
        boolean compressed = item.body().length > MAX_PLAIN_BYTES;
        @Nullable
        Object[] values = {
            item.key().partition(),
            item.key().sort(),
            item.version(),
            item.kind(),
            item.format(),
            item.writtenAt().toEpochMilli(),
            item.watched(),
            indexes.order(),
            millis(indexes.dueAt()),
            millis(indexes.expiresAt()),
            null,
            null,
            null,
            null,
            null,
            null,
            compressed ? Packed.compress(item.body()) : item.body(),
            compressed
        };
        for (Indexes.Place place : indexes.places()) {
            values[10 + 2 * place.listing().slot()] = place.listing().name();
            values[11 + 2 * place.listing().slot()] = place.position();
        }
        return values;
    }

    static Item item(ResultSet row) throws SQLException {
        List<Indexes.Place> places = new ArrayList<>();
        for (int slot = 0; slot < Listing.SLOTS; slot++) {
            String name = row.getString(11 + 2 * slot);
            if (name != null) {
                places.add(new Listing(slot, name).at(row.getString(12 + 2 * slot)));
            }
        }
        return new Item(
                new Key(row.getString(1), row.getString(2)),
                row.getLong(3),
                row.getString(4),
                row.getInt(5),
                Instant.ofEpochMilli(row.getLong(6)),
                row.getBoolean(7),
                new Indexes(row.getString(8), places, time(row, 9), time(row, 10)),
                row.getBoolean(18)
                        ? Packed.decompress(row.getBytes(17))
                        : requireNonNullElse(row.getBytes(17), new byte[0]));
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static @Nullable Instant time(ResultSet row, int column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
