package dev.ampwire.sqlite;

import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The table in SQLite. A watched item's change is logged in the transaction that makes it. A database has one table at a
 * time, since the newest writes are read from its memory.
 */
public final class SqliteTable implements Table {
    private static final int PURGED_PER_COMMIT = 1000;

    private final Database database;
    private final ChangeLog changeLog;
    private final WriteBuffer buffer;
    private final RangeReads ranges;

    public SqliteTable(Database database) {
        this.database = database;
        this.changeLog = new ChangeLog(database);
        this.buffer = new WriteBuffer(database, changeLog);
        this.ranges = new RangeReads(database, buffer);
    }

    @Override
    public Optional<Item> get(Key key) {
        return buffer.get(key);
    }

    @Override
    public boolean put(Item item) {
        return swap(item.key(), item.version() - 1, item);
    }

    @Override
    public void overwrite(Item item) {
        beginOverwrite(item).await();
    }

    @Override
    public Pending beginOverwrite(Item item) {
        return begin(new Write(item.key(), item, false));
    }

    @Override
    public Pending append(Item entry) {
        Indexes indexes = entry.indexes();
        boolean indexed = indexes.order() != null || !indexes.places().isEmpty() || indexes.dueAt() != null;
        return begin(new Write(entry.key(), entry, !indexed));
    }

    @Override
    public boolean delete(Key key, long version) {
        return version > 0 && swap(key, version, null);
    }

    @Override
    public List<Item> query(String partition, Range range, int limit) {
        return ranges.byKey(partition, range, limit);
    }

    @Override
    public List<Item> queryInOrder(String partition, Range range, int limit) {
        return ranges.inOrder(partition, range, limit);
    }

    @Override
    public List<Item> list(Listing listing, Range range, int limit) {
        return ranges.listed(listing, range, limit);
    }

    @Override
    public void forEachDue(Instant until, BiConsumer<Key, Instant> visitor) {
        ranges.forEachDue(until, visitor);
    }

    /** Files the journal's writes that have waited long enough. Commits do so as they go, so this is for quiet times. */
    public void fileDue() {
        buffer.fileOlderThan(UnfiledWrites.overdueTime());
    }

    /** Files all that has been written so far, as {@link SqliteBulk} needs it. */
    public void fileAll() {
        buffer.fileOlderThan(System.nanoTime());
    }

    /** Deletes what has expired, in steps that do not hold up other writes. */
    public void purge(Instant now) {
        for (String table : List.of("items", "runs")) {
            String delete = "DELETE FROM %1$s WHERE rowid IN (SELECT rowid FROM %1$s WHERE expires <= ? LIMIT ?)"
                    .formatted(table);
            int deleted = PURGED_PER_COMMIT;
            while (deleted == PURGED_PER_COMMIT) {
                deleted = database.write(sql -> sql.run(delete, now.toEpochMilli(), PURGED_PER_COMMIT));
            }
        }
    }

    /** Hands every logged change to the consumer, until the feed is closed. */
    public ChangeFeed feed(Function<Change, Pending> consumer, Executor threads) {
        return new ChangeFeed(changeLog, consumer, threads);
    }

    private Pending begin(Write write) {
        CompletableFuture<?> commit = buffer.add(write);
        return () -> UnitOfWork.dependOn(commit);
    }

    private boolean swap(Key key, long version, @Nullable Item after) {
        WriteBuffer.Swap swap = buffer.swap(key, version, after);
        if (swap.commit() != null) {
            UnitOfWork.dependOn(swap.commit());
        }
        return swap.made();
    }
}
