package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import java.io.DataInput;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code change_log}: the changes that have not been handled. A reader that keeps up is handed them from memory,
 * so the rows are read only after a start or a backlog.
 */
final class ChangeLog {
    private static final int MAX_FRESH_BYTES = 16 << 20;
    private static final int ROWS_PER_READ = 16;

    private final Database database;
    private final WakeUpSignal added = new WakeUpSignal();
    private List<LoggedChanges> fresh = new ArrayList<>();
    private long freshBytes;

    /** The rows after this one are all in memory, or have been taken. */
    private long onDiskUntil;

    ChangeLog(Database database) {
        this.database = database;
        this.onDiskUntil = lastId();
    }

    long lastId() {
        return database.read(sql -> sql.select("SELECT max(id) FROM change_log", row -> row.getLong(1)))
                .get(0);
    }

    static void store(SqliteConnection sql, LoggedChanges row) throws SQLException {
        sql.run(
                "REPLACE INTO change_log (id, changes) VALUES (?, ?)",
                row.id(),
                Packed.pack(row.changes(), ChangeLog::write));
    }

    static List<LoggedChanges> rowsAfter(SqliteConnection sql, long id) throws SQLException {
        return sql.select(
                "SELECT id, changes FROM change_log WHERE id > ? ORDER BY id LIMIT ?",
                row -> new LoggedChanges(row.getLong(1), Packed.unpack(row.getBytes(2), ChangeLog::read)),
                id,
                ROWS_PER_READ);
    }

    synchronized void committed(LoggedChanges row) {
        fresh.add(row);
        for (Change change : row.changes()) {
            freshBytes += 2L * change.item().body().length;
        }
        if (freshBytes > MAX_FRESH_BYTES) {
            takeFresh();
            onDiskUntil = row.id();
        }
        added.raise();
    }

    /** The next rows, for the one reader. It waits a while if there are none. */
    List<LoggedChanges> after(long id) throws InterruptedException {
        long until;
        synchronized (this) {
            until = onDiskUntil;
            if (id >= until && !fresh.isEmpty()) {
                return takeFresh().stream().filter(row -> row.id() > id).toList();
            }
        }
        if (id < until) {
            return database.read(sql -> rowsAfter(sql, id));
        }
        added.await(1000);
        return List.of();
    }

    /** Leaves only these of a row's changes. */
    void keepOnly(long id, List<Change> owed) {
        database.writeLater(sql -> {
            if (owed.isEmpty()) {
                sql.run("DELETE FROM change_log WHERE id = ?", id);
            } else {
                store(sql, new LoggedChanges(id, owed));
            }
            return true;
        });
    }

    private List<LoggedChanges> takeFresh() {
        List<LoggedChanges> taken = fresh;
        fresh = new ArrayList<>();
        freshBytes = 0;
        return taken;
    }

    private static void write(Change change, ByteSink out) {
        write(change.before(), out);
        write(change.after(), out);
    }

    private static void write(@Nullable Item image, ByteSink out) {
        out.writeBoolean(image != null);
        if (image != null) {
            ItemImages.write(image, out);
        }
    }

    private static Change read(DataInput in) throws IOException {
        return new Change(in.readBoolean() ? ItemImages.read(in) : null, in.readBoolean() ? ItemImages.read(in) : null);
    }
}
