package dev.ampwire.sqlite;

import static java.util.Objects.requireNonNull;

import dev.ampwire.sqlite.threads.Threads;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers the change log as DynamoDB Streams would: at least once, in order for each item, and in parallel between
 * items. A change leaves the log when it has been handled. One that fails for good stays, and is tried at the next start.
 */
public final class ChangeFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeFeed.class);
    private static final int BATCH = 256;
    private static final int MAX_UNDER_WAY = 8 * BATCH;
    /** Changes of different items share a thread and its waits, since waking a thread costs as much as a change. */
    private static final int TOGETHER = 8;

    private static final long GATHER_MILLIS = 10;
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long MAX_PAUSE_MILLIS = 5000;

    private final Database database;
    private final WakeUpSignal changed;
    private final Function<Change, Pending> consumer;
    private final Executor threads;
    private final Semaphore room = new Semaphore(MAX_UNDER_WAY);

    /** For each item that has a change under way, the changes that wait behind it. */
    private final Map<Key, Queue<LoggedChange>> lines = new HashMap<>();

    private final Thread reader;
    private volatile boolean closed;

    ChangeFeed(Database database, WakeUpSignal changed, Function<Change, Pending> consumer, Executor threads) {
        this.database = database;
        this.changed = changed;
        this.consumer = consumer;
        this.threads = threads;
        this.reader = Threads.start("change-log", this::follow);
    }

    private void follow() {
        long last = 0;
        try {
            while (true) {
                List<LoggedChange> batch = after(last);
                room.acquire(batch.size());
                List<LoggedChange> ready = new ArrayList<>();
                for (LoggedChange logged : batch) {
                    if (enter(logged)) {
                        ready.add(logged);
                    }
                    last = logged.id();
                }
                start(ready);
                if (batch.size() < BATCH) {
                    // Lets the other writers of a commit raise the signal too, so that they cost one read between them.
                    Thread.sleep(batch.isEmpty() ? 0 : GATHER_MILLIS);
                    changed.await(1000);
                }
            }
        } catch (InterruptedException closing) {
            LOG.debug("The change feed stops");
        }
    }

    private List<LoggedChange> after(long id) {
        try {
            return new SqliteBulk(database).changesAfter(id, BATCH);
        } catch (UnavailableException e) {
            LOG.warn("The change log cannot be read: {}", e.getMessage());
            return List.of();
        }
    }

    /** Returns whether it may start now. */
    private synchronized boolean enter(LoggedChange logged) {
        Queue<LoggedChange> line = lines.putIfAbsent(logged.key(), new ArrayDeque<>(2));
        if (line != null) {
            line.add(logged);
        }
        return line == null;
    }

    /** Returns the change that was waiting behind it. */
    private synchronized Optional<LoggedChange> leave(LoggedChange logged) {
        LoggedChange next = requireNonNull(lines.get(logged.key())).poll();
        if (next == null) {
            lines.remove(logged.key());
        }
        room.release();
        return Optional.ofNullable(next);
    }

    private void start(List<LoggedChange> changes) {
        for (int from = 0; from < changes.size(); from += TOGETHER) {
            List<LoggedChange> group = changes.subList(from, Math.min(changes.size(), from + TOGETHER));
            threads.execute(() -> deliver(group, FIRST_PAUSE_MILLIS));
        }
    }

    /** Begins them all before it waits for any. */
    private void deliver(List<LoggedChange> group, long pauseMillis) {
        if (closed) {
            return;
        }
        List<Pending> begun = group.stream().map(this::begin).toList();
        List<LoggedChange> next = new ArrayList<>();
        for (int i = 0; i < group.size(); i++) {
            LoggedChange logged = group.get(i);
            if (finish(logged, begun.get(i))) {
                leave(logged).ifPresent(next::add);
            } else {
                CompletableFuture.delayedExecutor(pauseMillis, TimeUnit.MILLISECONDS, threads)
                        .execute(() -> deliver(List.of(logged), Math.min(2 * pauseMillis, MAX_PAUSE_MILLIS)));
            }
        }
        start(next);
    }

    private Pending begin(LoggedChange logged) {
        try {
            return consumer.apply(logged.change());
        } catch (RuntimeException e) {
            return () -> {
                throw e;
            };
        }
    }

    /** Returns false if it must be tried again. */
    private boolean finish(LoggedChange logged, Pending begun) {
        try {
            begun.await();
            database.writeLater(sql -> sql.run("DELETE FROM changes WHERE id = ?", logged.id()));
        } catch (UnavailableException e) {
            return false;
        } catch (RuntimeException e) {
            LOG.error(
                    "A change of a {} record failed. It is kept, and tried again at the next start.",
                    logged.change().item().kind(),
                    e);
        }
        return true;
    }

    @Override
    public void close() {
        closed = true;
        reader.interrupt();
    }
}
