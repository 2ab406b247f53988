package dev.ampwire.sqlite;

import dev.ampwire.sqlite.threads.Threads;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.UnavailableException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The SQLite file. One thread writes, and commits together all that came while the last commit went to disk, so many
 * callers share the cost of each sync. Reads run on the callers' threads, and see only what is committed.
 */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int READERS = 8;

    private final SqliteConnection writer;
    private final BlockingDeque<SqliteConnection> readers = new LinkedBlockingDeque<>();
    private final CommitQueue<Job<?>> writes = new CommitQueue<>();
    private final Runnable gather;
    private final Thread committer;
    private final SqliteConnection checkpointer;
    private volatile boolean closed;

    public interface Work<T> {
        T on(SqliteConnection sql) throws SQLException;
    }

    private record Job<T>(Work<T> work, CompletableFuture<T> done) {
        /** Does the work, and returns what to do once it is committed. */
        Runnable perform(SqliteConnection sql) throws SQLException {
            T result = work.on(sql);
            return () -> done.complete(result);
        }
    }

    public Database(Path file) {
        this(file, () -> {});
    }

    /** @param gather runs before each commit, and holds it back a moment if more writes are sure to come */
    public Database(Path file, Runnable gather) {
        this.gather = gather;
        Packed.loadLibrary();
        try {
            writer = new SqliteConnection(file, 64 * 1024);
            prepare(writer, file);
            checkpointer = new SqliteConnection(file, 2 * 1024);
            // The writer's own checkpoint lets the log start over. It finds little left to copy.
            writer.select("PRAGMA wal_autocheckpoint = 4000", row -> row.getInt(1));
            writer.select("PRAGMA journal_size_limit = 16777216", row -> row.getInt(1));
            for (int i = 0; i < READERS; i++) {
                readers.add(new SqliteConnection(file, 2 * 1024));
            }
        } catch (SQLException e) {
            throw new CannotOpenException("Cannot open " + file + " (" + e.getMessage() + ").", e);
        }
        committer = Threads.start("sqlite", this::commitUntilClosed);
    }

    /** Closing undoes an upgrade that has failed half-way. */
    private static void prepare(SqliteConnection writer, Path file) throws SQLException {
        try {
            DatabaseSchema.prepare(writer, file);
        } catch (SQLException | RuntimeException e) {
            writer.close();
            throw e;
        }
    }

    /** Copies the write-ahead log into the file beside the writer, which would otherwise stop all calls to do it at once. */
    public synchronized void checkpoint() {
        try {
            checkpointer.select("PRAGMA wal_checkpoint(PASSIVE)", row -> row.getInt(1));
        } catch (SQLException e) {
            LOG.debug("A checkpoint failed, and the log keeps its pages", e);
        }
    }

    public <T> T read(Work<T> work) {
        SqliteConnection reader;
        try {
            reader = readers.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Ampwire is stopping", e);
        }
        try {
            return work.on(reader);
        } catch (SQLException e) {
            throw new UnavailableException("The database cannot be read: " + e.getMessage(), e);
        } finally {
            // The next read takes the one whose statements are still in the processor's cache.
            readers.addFirst(reader);
        }
    }

    /** Returns once the work is durable. */
    public <T> T write(Work<T> work) {
        return UnitOfWork.await(begin(work));
    }

    /** Works are committed in the order in which they begin. */
    public <T> CompletableFuture<T> begin(Work<T> work) {
        CompletableFuture<T> done = new CompletableFuture<>();
        writes.add(new Job<>(work, done), true);
        if (closed) {
            done.completeExceptionally(new UnavailableException("Ampwire is stopping"));
        }
        return done;
    }

    /** For bookkeeping whose loss only means that something is done again. */
    void writeLater(Work<?> work) {
        writes.add(new Job<>(work, new CompletableFuture<>()), false);
    }

    private void commitUntilClosed() {
        try {
            while (!closed || !writes.isEmpty()) {
                writes.awaitWrites();
                gather.run();
                commit(writes.takeAll());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void commit(List<Job<?>> group) {
        try {
            writer.run("BEGIN IMMEDIATE");
            List<Runnable> results = new ArrayList<>(group.size());
            for (Job<?> job : group) {
                results.add(job.perform(writer));
            }
            writer.run("COMMIT");
            results.forEach(Runnable::run);
        } catch (SQLException | RuntimeException e) {
            LOG.error("A commit failed, so nothing in it is acknowledged: {}", e.toString());
            rollBack();
            group.forEach(job -> job.done().completeExceptionally(e));
        }
    }

    private void rollBack() {
        try {
            writer.run("ROLLBACK");
        } catch (SQLException alreadyRolledBack) {
            LOG.debug("SQLite had ended the transaction itself", alreadyRolledBack);
        }
    }

    @Override
    public void close() throws SQLException, InterruptedException {
        closed = true;
        var unused = begin(sql -> true);
        committer.join();
        for (SqliteConnection reader : readers) {
            reader.close();
        }
        synchronized (this) {
            checkpointer.close();
        }
        writer.close();
    }
}
