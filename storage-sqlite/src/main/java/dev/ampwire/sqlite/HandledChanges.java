package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes handled changes out of the change log, oldest row first. If a newer row went first, a restart could repeat an
 * item's older change without the one after it, and leave a subscriber with a stale state.
 */
final class HandledChanges {
    private final ChangeLog log;
    private final Deque<Row> rows = new ArrayDeque<>();

    /** How far a row of the log has been handled. */
    static final class Row {
        private final LoggedChanges logged;
        private final BitSet succeeded = new BitSet();
        private int left;
        private boolean unrecorded;

        private Row(LoggedChanges logged) {
            this.logged = logged;
            this.left = logged.changes().size();
        }

        private List<Change> owed() {
            return IntStream.range(0, logged.changes().size())
                    .filter(index -> !succeeded.get(index))
                    .mapToObj(logged.changes()::get)
                    .toList();
        }
    }

    HandledChanges(ChangeLog log) {
        this.log = log;
    }

    /** Call it in the order of the rows. */
    synchronized Row track(LoggedChanges logged) {
        Row row = new Row(logged);
        rows.add(row);
        return row;
    }

    /** @param failed whether it failed for good, and so stays for the next start */
    synchronized void done(Row row, int index, boolean failed) {
        row.left--;
        row.succeeded.set(index, !failed);
        row.unrecorded |= !failed;
        while (!rows.isEmpty() && rows.getFirst().left == 0) {
            record(rows.removeFirst());
        }
    }

    /** Also rewrites the rows that are handled only in part, for when one of them will hold up the rest. */
    synchronized void recordAll() {
        rows.forEach(this::record);
        rows.removeIf(row -> row.left == 0);
    }

    private void record(Row row) {
        if (row.unrecorded) {
            row.unrecorded = false;
            log.keepOnly(row.logged.id(), row.owed());
        }
    }
}
