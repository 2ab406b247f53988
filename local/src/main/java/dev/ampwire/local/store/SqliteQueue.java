package dev.ampwire.local.store;

import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.WakeUpSignal;
import dev.ampwire.sqlite.threads.Threads;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.TaskThreads;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The delay queue in SQLite. An entry is deleted when it has been handled, so one under way at a crash comes again. */
public final class SqliteQueue implements DelayQueue {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteQueue.class);
    private static final int BATCH = 128;

    /** Each dead endpoint holds one, and a tenant can have 200 webhooks. */
    private static final int MAX_WORKERS = 1024;

    private static final int MAX_TRIES = 5;
    private static final long RETRY_MILLIS = 2000;

    private final Database database;
    private final Clock clock;
    private final WakeUpSignal changed = new WakeUpSignal();

    private record Queued(long id, long due, int tries, String body) {}

    public SqliteQueue(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Override
    public void send(List<Entry> entries) {
        long now = clock.millis();
        CompletableFuture<?> commit = database.begin(sql -> {
            for (Entry entry : entries) {
                sql.run(
                        "INSERT INTO queue (due, tries, body) VALUES (?, 0, ?)",
                        now + entry.delaySeconds() * 1000L,
                        entry.body());
            }
            return true;
        });
        var unused = commit.thenRun(changed::raise);
        UnitOfWork.dependOn(commit);
    }

    /** Hands entries to the consumer as they fall due, until the result is closed. */
    public AutoCloseable consume(Consumer<String> consumer) {
        ExecutorService workers = TaskThreads.pool("timers");
        Set<Long> underWay = ConcurrentHashMap.newKeySet();
        Thread poller = Threads.start("delay-queue", () -> {
            try {
                while (true) {
                    changed.await(dispatch(workers, underWay, consumer));
                }
            } catch (InterruptedException | RejectedExecutionException closing) {
                LOG.debug("The delay queue stops");
            }
        });
        return () -> {
            poller.interrupt();
            Threads.stop(workers);
        };
    }

    /** Starts what is due, and returns how long to wait before looking again. */
    private long dispatch(ExecutorService workers, Set<Long> underWay, Consumer<String> consumer) {
        // Taken before the read, so that an entry which ends in between is not started again.
        Set<Long> busy = Set.copyOf(underWay);
        try {
            for (Queued entry : database.read(sql -> sql.select(
                    "SELECT id, due, tries, body FROM queue ORDER BY due LIMIT ?",
                    row -> new Queued(row.getLong(1), row.getLong(2), row.getInt(3), row.getString(4)),
                    Math.min(MAX_WORKERS, busy.size() + BATCH)))) {
                if (entry.due() > clock.millis()) {
                    return Math.min(1000, entry.due() - clock.millis());
                }
                if (!busy.contains(entry.id()) && underWay.add(entry.id())) {
                    workers.execute(() -> {
                        boolean settled = settle(entry, consumer);
                        underWay.remove(entry.id());
                        if (settled) {
                            changed.raise();
                        }
                    });
                }
            }
        } catch (UnavailableException e) {
            LOG.warn("The delay queue cannot be read: {}", e.getMessage());
        }
        return 1000;
    }

    /** An entry that keeps failing is dropped. Its record is still due, so the sweep queues it again. */
    private boolean settle(Queued entry, Consumer<String> consumer) {
        try {
            boolean done = attempt(entry, consumer) || entry.tries() + 1 >= MAX_TRIES;
            database.write(sql -> done
                    ? sql.run("DELETE FROM queue WHERE id = ?", entry.id())
                    : sql.run(
                            "UPDATE queue SET due = ?, tries = tries + 1 WHERE id = ?",
                            clock.millis() + RETRY_MILLIS,
                            entry.id()));
            return true;
        } catch (UnavailableException e) {
            return false;
        }
    }

    private static boolean attempt(Queued entry, Consumer<String> consumer) {
        try {
            consumer.accept(entry.body());
            return true;
        } catch (UnavailableException e) {
            LOG.warn("A timer failed: {}", e.getMessage());
        } catch (RuntimeException e) {
            LOG.error("A timer failed", e);
        }
        return false;
    }
}
