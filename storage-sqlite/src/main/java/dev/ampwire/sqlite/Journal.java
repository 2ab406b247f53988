package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import java.io.DataInput;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;

/**
 * The table {@code journal}: one row for each commit, with its writes. That row is all that a reply waits for. It stays
 * until the writes have been filed in their places, and is read only at the next start.
 */
final class Journal {
    private static final int ITEM = 0;
    private static final int ENTRY = 1;
    private static final int DELETION = 2;

    record Row(long id, List<Write> writes) {}

    private Journal() {}

    static void add(SqliteConnection sql, long id, Collection<Write> writes) throws SQLException {
        sql.run("INSERT INTO journal (id, writes) VALUES (?, ?)", id, Packed.pack(writes, Journal::write));
    }

    /** Oldest first. */
    static List<Row> rows(SqliteConnection sql) throws SQLException {
        return sql.select(
                "SELECT id, writes FROM journal ORDER BY id",
                row -> new Row(row.getLong(1), Packed.unpack(row.getBytes(2), Journal::read)));
    }

    /** Rows only ever go from the front, so replaying those that are left ends with each key's last write. */
    static void dropBefore(SqliteConnection sql, long id) throws SQLException {
        sql.run("DELETE FROM journal WHERE id < ?", id);
    }

    private static void write(Write write, ByteSink out) {
        Item item = write.item();
        if (item == null) {
            out.writeByte(DELETION);
            ItemImages.write(write.key(), out);
        } else {
            out.writeByte(write.isEntry() ? ENTRY : ITEM);
            ItemImages.write(item, out);
        }
    }

    private static Write read(DataInput in) throws IOException {
        int type = in.readByte();
        if (type == DELETION) {
            return new Write(ItemImages.key(in), null, false);
        }
        Item item = ItemImages.read(in);
        return new Write(item.key(), item, type == ENTRY);
    }
}
