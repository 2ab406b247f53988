package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The table {@code runs}: the entries of logs, packed together. A run holds neighbouring entries of one partition, and the
 * runs of a partition do not overlap. A short run takes later entries too, so a quiet station's log is as small as a busy one's.
 */
final class EntryRuns {
    private static final Logger LOG = LoggerFactory.getLogger(EntryRuns.class);
    private static final int FULL_BYTES = 48 * 1024;
    private static final int SHORT_BYTES = 24 * 1024;

    /** A run is deleted when its last entry expires, so it must not gather entries for long. */
    private static final Duration OPEN_FOR = Duration.ofDays(1);

    private static final String RUN = "SELECT rowid, last, open_until, entries FROM runs ";

    private record Run(long row, String last, long openUntil, byte[] blob) {
        List<Item> entries() {
            return Packed.unpack(blob, ItemImages::read);
        }

        boolean takes(Write write) {
            Item entry = write.item();
            return write.key().sort().compareTo(last) <= 0
                    || (entry != null && entry.writtenAt().toEpochMilli() < openUntil);
        }
    }

    private EntryRuns() {}

    /** Files a partition's new entries and deletions, which are keyed by their sort keys. */
    static void store(SqliteConnection sql, String partition, NavigableMap<String, Write> writes) throws SQLException {
        NavigableMap<String, Write> rest = writes;
        while (!rest.isEmpty()) {
            Write first = rest.firstEntry().getValue();
            String next = rest.size() == 1 ? null : nextStart(sql, first.key());
            merge(
                    sql,
                    partition,
                    around(sql, first.key()).filter(found -> found.takes(first)).orElse(null),
                    (next == null ? rest : rest.headMap(next)).values());
            rest = next == null ? Collections.emptyNavigableMap() : rest.tailMap(next, true);
        }
    }

    static Optional<Item> find(SqliteConnection sql, Key key) throws SQLException {
        return around(sql, key).stream()
                .flatMap(run -> run.entries().stream())
                .filter(entry -> entry.key().equals(key))
                .findFirst();
    }

    /** At least {@code limit} entries from the start of the range if there are so many, in no promised order. */
    static List<Item> query(SqliteConnection sql, String partition, Range range, int limit) throws SQLException {
        List<Item> found = new ArrayList<>();
        sql.selectWhile(
                RUN + "WHERE part = ?1 AND first < ?3 AND first >="
                        + " coalesce((SELECT max(first) FROM runs WHERE part = ?1 AND first <= ?2), '')"
                        + (range.descending() ? " ORDER BY first DESC" : " ORDER BY first"),
                row -> {
                    for (Item entry : run(row).entries()) {
                        if (range.contains(entry.key().sort())) {
                            found.add(entry);
                        }
                    }
                    return found.size() < limit;
                },
                partition,
                range.from(),
                range.to());
        return found;
    }

    /** As {@link #query}, across all partitions. */
    static List<Item> after(SqliteConnection sql, String partition, String sort, int limit) throws SQLException {
        List<Item> found = new ArrayList<>();
        sql.selectWhile(
                RUN + "WHERE (part, first) >="
                        + " (?1, coalesce((SELECT max(first) FROM runs WHERE part = ?1 AND first <= ?2), ''))"
                        + " ORDER BY part, first",
                row -> {
                    for (Item entry : run(row).entries()) {
                        if (!entry.key().partition().equals(partition)
                                || entry.key().sort().compareTo(sort) > 0) {
                            found.add(entry);
                        }
                    }
                    return found.size() < limit;
                },
                partition,
                sort);
        return found;
    }

    private static void merge(SqliteConnection sql, String partition, @Nullable Run run, Collection<Write> writes)
            throws SQLException {
        NavigableMap<String, Item> entries = new TreeMap<>();
        if (run != null) {
            try {
                run.entries().forEach(entry -> entries.put(entry.key().sort(), entry));
            } catch (RuntimeException damaged) {
                // Filing is part of every commit, so one damaged run must not make it fail.
                LOG.error("Row {} of the table runs is damaged. New entries are stored beside it.", run.row(), damaged);
                storeAsRows(sql, writes);
                return;
            }
            sql.run("DELETE FROM runs WHERE rowid = ?", run.row());
        }
        for (Write write : writes) {
            entries.compute(write.key().sort(), (sort, replaced) -> write.item());
        }
        insert(sql, partition, entries.values(), run == null ? null : run.row());
    }

    private static void storeAsRows(SqliteConnection sql, Collection<Write> writes) throws SQLException {
        for (Write write : writes) {
            if (write.item() != null) {
                ItemRows.store(sql, write.item());
            }
        }
    }

    /** The run that holds the key, or else the last before it. */
    private static Optional<Run> around(SqliteConnection sql, Key key) throws SQLException {
        List<Run> found = sql.select(
                RUN + "WHERE part = ? AND first <= ? ORDER BY first DESC LIMIT 1",
                EntryRuns::run,
                key.partition(),
                key.sort());
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    private static @Nullable String nextStart(SqliteConnection sql, Key key) throws SQLException {
        List<String> found = sql.select(
                "SELECT first FROM runs WHERE part = ? AND first > ? ORDER BY first LIMIT 1",
                row -> row.getString(1),
                key.partition(),
                key.sort());
        return found.isEmpty() ? null : found.get(0);
    }

    /** @param freed the row that a run which grows takes again. If it moved, it would leave its page half empty */
    private static void insert(SqliteConnection sql, String partition, Collection<Item> entries, @Nullable Long freed)
            throws SQLException {
        List<Item> run = new ArrayList<>();
        int bytes = 0;
        int left = entries.size();
        Long row = freed;
        for (Item entry : entries) {
            run.add(entry);
            bytes += entry.body().length;
            if (--left == 0 || bytes >= FULL_BYTES) {
                insertRun(sql, row, partition, run, bytes < SHORT_BYTES);
                row = null;
                run.clear();
                bytes = 0;
            }
        }
    }

    private static void insertRun(
            SqliteConnection sql, @Nullable Long row, String partition, List<Item> run, boolean isShort)
            throws SQLException {
        long oldest = Long.MAX_VALUE;
        long expires = Long.MIN_VALUE;
        for (Item entry : run) {
            Instant expiresAt = entry.indexes().expiresAt();
            oldest = Math.min(oldest, entry.writtenAt().toEpochMilli());
            expires = Math.max(expires, expiresAt == null ? Long.MAX_VALUE : expiresAt.toEpochMilli());
        }
        sql.run(
                "INSERT INTO runs (rowid, part, first, last, size, open_until, expires, entries)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                row,
                partition,
                run.get(0).key().sort(),
                run.get(run.size() - 1).key().sort(),
                run.size(),
                isShort ? oldest + OPEN_FOR.toMillis() : 0,
                expires == Long.MAX_VALUE ? null : expires,
                Packed.pack(run, ItemImages::write));
    }

    private static Run run(ResultSet row) throws SQLException {
        return new Run(row.getLong(1), row.getString(2), row.getLong(3), row.getBytes(4));
    }
}
