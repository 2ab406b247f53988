package dev.ampwire.sqlite;

import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Recent;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The part of the table that is in memory. A write goes through three stages: it joins a batch, which only a {@link
 * UnitOfWork} can see; the batch is committed to the {@link Journal}, and its writes are {@link UnfiledWrites}; and they
 * are filed, after which the newest stay in a cache.
 */
final class WriteBuffer {
    private static final int CACHED_ITEMS = 8192;

    private final Database database;
    private final ChangeLog changeLog;
    private final UnfiledWrites unfiled = new UnfiledWrites();
    private final Recent<Key, Write> filed = Recent.whileBusy(CACHED_ITEMS);

    /** Those that are not yet durable, newest first: at most one that gathers writes, and one on its way to disk. */
    private final List<Batch> batches = new ArrayList<>(2);

    private long nextRow;
    private long filings;

    /** The writes of one commit. */
    private static final class Batch {
        final Map<Key, Write> writes = new HashMap<>();
        final Set<String> partitions = new HashSet<>();
        final List<Change> changes = new ArrayList<>();
        final CompletableFuture<Boolean> durable = new CompletableFuture<>();
        final long row;
        long fileOlderThan = UnfiledWrites.dueTime();
        boolean sealed;

        Batch(long row) {
            this.row = row;
        }
    }

    /** @param commit of the write if it was made, and otherwise of the one that stood in its way */
    record Swap(boolean made, @Nullable CompletableFuture<?> commit) {}

    WriteBuffer(Database database, ChangeLog changeLog) {
        this.database = database;
        this.changeLog = changeLog;
        nextRow = changeLog.lastId() + 1;
        for (Journal.Row row : database.read(Journal::rows)) {
            row.writes().forEach(write -> unfiled.add(row.id(), write));
            nextRow = Math.max(nextRow, row.id() + 1);
        }
    }

    Optional<Item> get(Key key) {
        long seen;
        synchronized (this) {
            Batch batch = UnitOfWork.isUnderWay() ? holding(key) : null;
            if (batch != null) {
                UnitOfWork.dependOn(batch.durable);
            }
            Write written = written(key, batch);
            Write known = written == null ? filed.get(key) : written;
            if (known != null) {
                return Optional.ofNullable(known.item());
            }
            seen = filings;
        }
        Optional<Item> item = database.read(sql -> ItemRows.find(sql, key));
        synchronized (this) {
            if (seen == filings) {
                cache(new Write(key, item.orElse(null), false));
            }
        }
        return item;
    }

    /** Replaces or deletes the item of this version; version 0 is no item. */
    Swap swap(Key key, long version, @Nullable Item after) {
        Optional<Item> read = Optional.empty();
        long seen = -1;
        while (true) {
            synchronized (this) {
                Batch batch = holding(key);
                Write written = written(key, batch);
                Write known = written == null ? filed.get(key) : written;
                // The cache knows nothing of entries, which only a deletion looks for.
                if (known != null && (written != null || after != null || known.item() != null)) {
                    return swap(key, known.item(), version, after, batch);
                }
                if (seen == filings) {
                    return swap(key, read.orElse(null), version, after, batch);
                }
                seen = filings;
            }
            read = database.read(sql -> {
                Optional<Item> row = ItemRows.find(sql, key);
                return row.isPresent() || after != null ? row : EntryRuns.find(sql, key);
            });
        }
    }

    /** Returns the write's commit. */
    synchronized CompletableFuture<?> add(Write write) {
        return join(write).durable;
    }

    /** A partition's writes that the database may lack. A unit of work first waits for those that are not yet durable. */
    List<Write> in(String partition) {
        if (UnitOfWork.isUnderWay()) {
            newestCommitOf(partition).ifPresent(UnitOfWork::await);
        }
        synchronized (this) {
            return unfiled.in(partition);
        }
    }

    /** As {@link #in}, for the listings and the timers. */
    List<Write> ofRows() {
        UnitOfWork.catchUp();
        synchronized (this) {
            return unfiled.ofRows();
        }
    }

    /** Files what has waited since before this time, in steps that do not hold up other writes. */
    void fileOlderThan(long time) {
        while (true) {
            Batch batch;
            synchronized (this) {
                if (!unfiled.hasOlderThan(time)) {
                    return;
                }
                batch = open();
                batch.fileOlderThan = time;
            }
            UnitOfWork.await(batch.durable);
        }
    }

    private Swap swap(Key key, @Nullable Item before, long version, @Nullable Item after, @Nullable Batch holding) {
        if (version != (before == null ? 0 : before.version())) {
            return new Swap(false, holding == null ? null : holding.durable);
        }
        Batch batch = join(new Write(key, after, false));
        if ((before != null && before.watched()) || (after != null && after.watched())) {
            batch.changes.add(new Change(before, after));
        }
        return new Swap(true, batch.durable);
    }

    private Batch join(Write write) {
        UnitOfWork.requireSound();
        Batch batch = open();
        batch.writes.put(write.key(), write);
        batch.partitions.add(write.key().partition());
        return batch;
    }

    private Batch open() {
        if (!batches.isEmpty() && !batches.get(0).sealed) {
            return batches.get(0);
        }
        Batch batch = new Batch(nextRow++);
        batches.add(0, batch);
        var unused = database.begin(sql -> store(sql, batch)).whenComplete((due, failure) -> {
            if (failure == null) {
                committed(batch, due);
            } else {
                lost(failure);
            }
        });
        return batch;
    }

    /** Runs in the transaction, and returns what it has filed besides. */
    private Set<UnfiledWrites.Partition> store(SqliteConnection sql, Batch batch) throws SQLException {
        synchronized (this) {
            if (batch.durable.isDone()) {
                return Set.of();
            }
            batch.sealed = true;
        }
        if (!batch.writes.isEmpty()) {
            Journal.add(sql, batch.row, batch.writes.values());
        }
        if (!batch.changes.isEmpty()) {
            ChangeLog.store(sql, new LoggedChanges(batch.row, batch.changes));
        }
        Set<UnfiledWrites.Partition> due = unfiled.due(batch.writes.size(), batch.fileOlderThan);
        for (UnfiledWrites.Partition partition : due) {
            partition.file(sql);
        }
        if (!due.isEmpty()) {
            Journal.dropBefore(sql, unfiled.firstRowBesides(due, batch.row));
        }
        return due;
    }

    private void committed(Batch batch, Set<UnfiledWrites.Partition> due) {
        synchronized (this) {
            if (!batches.remove(batch)) {
                return;
            }
            filings += due.isEmpty() ? 0 : 1;
            for (UnfiledWrites.Partition partition : due) {
                unfiled.remove(partition);
                for (Write write : partition.writes()) {
                    if (!write.isEntry()) {
                        cache(write);
                    }
                }
            }
            batch.writes.values().forEach(write -> unfiled.add(batch.row, write));
        }
        if (!batch.changes.isEmpty()) {
            changeLog.committed(new LoggedChanges(batch.row, batch.changes));
        }
        batch.durable.complete(true);
    }

    /** The next batch may build on the one that failed, so it fails too. That happens under the lock, before any write. */
    private synchronized void lost(Throwable cause) {
        List<Batch> all = List.copyOf(batches);
        batches.clear();
        all.forEach(batch -> batch.durable.completeExceptionally(cause));
    }

    private synchronized Optional<CompletableFuture<?>> newestCommitOf(String partition) {
        for (Batch batch : batches) {
            if (batch.partitions.contains(partition)) {
                return Optional.of(batch.durable);
            }
        }
        return Optional.empty();
    }

    private @Nullable Batch holding(Key key) {
        for (Batch batch : batches) {
            if (batch.writes.containsKey(key)) {
                return batch;
            }
        }
        return null;
    }

    /** The key's last write, unless that has been filed. */
    private @Nullable Write written(Key key, @Nullable Batch holding) {
        return holding == null ? unfiled.get(key) : holding.writes.get(key);
    }

    /** What expires is purged without its key being known. */
    private void cache(Write write) {
        Item item = write.item();
        if (item != null && (item.indexes().expiresAt() != null || item.body().length > Recent.MAX_BODY_BYTES)) {
            filed.remove(write.key());
        } else {
            filed.put(write.key(), write);
        }
    }
}
