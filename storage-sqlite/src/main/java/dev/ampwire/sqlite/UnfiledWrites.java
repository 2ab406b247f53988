package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The writes that are durable in the {@link Journal}, but not yet filed in {@code items} and {@code runs}. They wait here a
 * moment, so that a record that changes often is filed once, and a log's entries are filed together.
 *
 * <p>Only the database's writer changes it, under its owner's lock.
 */
final class UnfiledWrites {
    private static final long WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long MAX_BYTES = 32 << 20;
    private static final long FULL_PARTITION_BYTES = 128 << 10;

    /** Filing holds up the commit that it is part of, so each takes only a share. */
    private static final int LEAST_PARTITIONS = 3;

    private static final int WRITES_PER_PARTITION = 8;
    private static final int PARTITIONS_WHEN_IDLE = 64;

    /** Oldest first. */
    private final Map<String, Partition> partitions = new LinkedHashMap<>();

    private final Set<Partition> full = new LinkedHashSet<>();
    private long bytes;

    /** One partition's writes, which are filed together. */
    static final class Partition {
        private final String name;
        private final long firstRow;
        private final long since = System.nanoTime();
        private final Map<String, Write> writes = new HashMap<>(4);
        private boolean hasRows;
        private long bytes;

        private Partition(String name, long firstRow) {
            this.name = name;
            this.firstRow = firstRow;
        }

        Collection<Write> writes() {
            return writes.values();
        }

        /** A deletion may be of a row or of an entry. */
        void file(SqliteConnection sql) throws SQLException {
            NavigableMap<String, Write> entries = new TreeMap<>();
            for (Write write : writes.values()) {
                Item item = write.item();
                if (item == null) {
                    ItemRows.delete(sql, write.key());
                }
                if (item == null || write.isEntry()) {
                    entries.put(write.key().sort(), write);
                } else {
                    ItemRows.store(sql, item);
                }
            }
            EntryRuns.store(sql, name, entries);
        }
    }

    void add(long journalRow, Write write) {
        Partition partition = partitions.get(write.key().partition());
        if (partition == null) {
            partition = new Partition(write.key().partition(), journalRow);
            partitions.put(partition.name, partition);
        }
        Write replaced = partition.writes.put(write.key().sort(), write);
        int growth = write.bytes() - (replaced == null ? 0 : replaced.bytes());
        partition.hasRows |= !write.isEntry();
        partition.bytes += growth;
        bytes += growth;
        if (partition.bytes > FULL_PARTITION_BYTES && partition.writes.size() > 1) {
            full.add(partition);
        }
    }

    @Nullable
    Write get(Key key) {
        Partition partition = partitions.get(key.partition());
        return partition == null ? null : partition.writes.get(key.sort());
    }

    List<Write> in(String partition) {
        Partition found = partitions.get(partition);
        return found == null ? List.of() : new ArrayList<>(found.writes.values());
    }

    /** All that can be in a listing, or have left one. */
    List<Write> ofRows() {
        List<Write> found = new ArrayList<>();
        for (Partition partition : partitions.values()) {
            if (partition.hasRows) {
                found.addAll(partition.writes.values());
            }
        }
        return found;
    }

    /** Whether a partition has waited since before this time, by {@link System#nanoTime}. */
    boolean hasOlderThan(long time) {
        return !partitions.isEmpty() && partitions.values().iterator().next().since - time <= 0;
    }

    static long dueTime() {
        return System.nanoTime() - WAIT_NANOS;
    }

    /** What is older than this has been passed over, for lack of commits. */
    static long overdueTime() {
        return dueTime() - WAIT_NANOS;
    }

    /** What to file in a commit of so many writes: the full partitions, and a share of those older than the time. */
    Set<Partition> due(int writes, long time) {
        boolean crowded = bytes > MAX_BYTES;
        int share = writes == 0
                ? PARTITIONS_WHEN_IDLE
                : LEAST_PARTITIONS + (crowded ? writes : writes / WRITES_PER_PARTITION);
        Set<Partition> due = new LinkedHashSet<>(full);
        for (Partition partition : partitions.values()) {
            if (share-- == 0 || (!crowded && partition.since - time > 0)) {
                break;
            }
            due.add(partition);
        }
        return due;
    }

    /** The first row of the journal that is still needed once these are filed, which is at most the next. */
    long firstRowBesides(Set<Partition> filed, long nextRow) {
        for (Partition partition : partitions.values()) {
            if (!filed.contains(partition)) {
                return partition.firstRow;
            }
        }
        return nextRow;
    }

    void remove(Partition filed) {
        partitions.remove(filed.name);
        full.remove(filed);
        bytes -= filed.bytes;
    }
}
