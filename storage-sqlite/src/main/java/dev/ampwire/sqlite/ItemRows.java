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
import org.jspecify.annotations.Nullable;

/** How an item is laid out in a row of {@code items}. */
final class ItemRows {
    static final String COLUMNS =
            "part, sort, version, kind, format, written, watched, ord, due, expires, list0, at0, list1, at1, list2,"
                    + " at2, body";

    static final String REPLACE = "REPLACE INTO items (" + COLUMNS + ") VALUES (?" + ", ?".repeat(16) + ")";

    private ItemRows() {}

    /** In the order of {@link #COLUMNS}. */
    static @Nullable Object[] values(Item item) {
        Indexes indexes = item.indexes();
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
            item.body()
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
                requireNonNullElse(row.getBytes(17), new byte[0]));
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static @Nullable Instant time(ResultSet row, int column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
