package dev.ampwire.sqlite;

import dev.ampwire.sqlite.threads.Threads;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final int MAX_UNDER_WAY = 4096;

    /** Changes of different items share a thread and its one wait, since waking a thread costs as much as a change. */
    private static final int ITEMS_TOGETHER = 32;

    private static final int CHANGES_OF_AN_ITEM = 8;

    /** After it has started some changes, the reader lets the next ones gather. The first after a quiet time does not wait. */
    private static final long GATHER_MILLIS = 25;

    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long MAX_PAUSE_MILLIS = 5000;

    private final ChangeLog log;
    private final HandledChanges handled;
    private final Function<Change, Pending> consumer;
    private final Executor threads;
    private final Semaphore room = new Semaphore(MAX_UNDER_WAY);
    private final Map<Key, Line> lines = new HashMap<>();
    private final Thread reader;
    private volatile boolean closed;

    private record Owed(HandledChanges.Row row, int index, Change change) {}

    /** One item's changes, of which the first are under way. */
    private record Line(Key key, String kind, Queue<Owed> changes) {}

    ChangeFeed(ChangeLog log, Function<Change, Pending> consumer, Executor threads) {
        this.log = log;
        this.handled = new HandledChanges(log);
        this.consumer = consumer;
        this.threads = threads;
        this.reader = Threads.start("change-log", this::follow);
    }

    private void follow() {
        long last = 0;
        try {
            while (true) {
                List<Line> ready = new ArrayList<>();
                for (LoggedChanges logged : after(last)) {
                    enter(logged, ready);
                    last = logged.id();
                }
                if (!ready.isEmpty()) {
                    start(ready);
                    Thread.sleep(GATHER_MILLIS);
                }
            }
        } catch (InterruptedException closing) {
            LOG.debug("The change feed stops");
        }
    }

    private List<LoggedChanges> after(long id) throws InterruptedException {
        try {
            return log.after(id);
        } catch (UnavailableException e) {
            LOG.warn("The change log cannot be read: {}", e.getMessage());
            Thread.sleep(1000);
            return List.of();
        }
    }

    private void enter(LoggedChanges logged, List<Line> ready) throws InterruptedException {
        HandledChanges.Row row = handled.track(logged);
        for (int i = 0; i < logged.changes().size(); i++) {
            if (!room.tryAcquire()) {
                start(ready);
                ready.clear();
                room.acquire();
            }
            enter(new Owed(row, i, logged.changes().get(i)), ready);
        }
    }

    private synchronized void enter(Owed owed, List<Line> ready) {
        Item item = owed.change().item();
        Line line = lines.computeIfAbsent(item.key(), key -> new Line(key, item.kind(), new ArrayDeque<>(2)));
        if (line.changes().isEmpty()) {
            ready.add(line);
        }
        line.changes().add(owed);
    }

    private void start(List<Line> ready) {
        for (int from = 0; from < ready.size(); from += ITEMS_TOGETHER) {
            List<Line> group = List.copyOf(ready.subList(from, Math.min(ready.size(), from + ITEMS_TOGETHER)));
            threads.execute(() -> deliver(group, FIRST_PAUSE_MILLIS));
        }
    }

    /** Begins them all before it waits for any. */
    private void deliver(List<Line> group, long pauseMillis) {
        if (closed) {
            return;
        }
        List<Line> again = new ArrayList<>();
        try (UnitOfWork unit = UnitOfWork.begin()) {
            List<List<Pending>> begun = new ArrayList<>();
            group.forEach(line -> begun.add(begin(line)));
            for (int i = 0; i < group.size(); i++) {
                Line line = group.get(i);
                if (!finish(line, begun.get(i), again)) {
                    handled.recordAll();
                    CompletableFuture.delayedExecutor(pauseMillis, TimeUnit.MILLISECONDS, threads)
                            .execute(() -> deliver(List.of(line), Math.min(2 * pauseMillis, MAX_PAUSE_MILLIS)));
                }
            }
        }
        start(again);
    }

    /** Begins a line's first changes, up to one that fails. */
    private List<Pending> begin(Line line) {
        List<Pending> begun = new ArrayList<>(2);
        try {
            for (Change change : firstOf(line)) {
                begun.add(consumer.apply(change));
            }
        } catch (RuntimeException e) {
            begun.add(() -> {
                throw e;
            });
        }
        return begun;
    }

    private synchronized List<Change> firstOf(Line line) {
        List<Change> first = new ArrayList<>(2);
        for (Owed owed : line.changes()) {
            first.add(owed.change());
            if (first.size() == CHANGES_OF_AN_ITEM) {
                break;
            }
        }
        return first;
    }

    /** Returns false if the line must be tried again after a pause. */
    private boolean finish(Line line, List<Pending> begun, List<Line> again) {
        boolean more = false;
        for (Pending pending : begun) {
            try {
                more = leave(line, /* failed= */ !succeeds(line, pending));
            } catch (UnavailableException e) {
                return false;
            }
        }
        if (more) {
            again.add(line);
        }
        return true;
    }

    private static boolean succeeds(Line line, Pending pending) {
        try {
            pending.await();
            UnitOfWork.catchUp();
            return true;
        } catch (UnavailableException outage) {
            throw outage;
        } catch (RuntimeException fault) {
            // A fault may only come of having read a write that was then lost.
            UnitOfWork.catchUp();
            LOG.error(
                    "A change of a {} record failed. It is kept, and tried again at the next start.",
                    line.kind(),
                    fault);
            return false;
        }
    }

    /** Takes the first change off its line, and returns whether others wait behind it. */
    private synchronized boolean leave(Line line, boolean failed) {
        Owed owed = line.changes().remove();
        handled.done(owed.row(), owed.index(), failed);
        room.release();
        if (line.changes().isEmpty()) {
            lines.remove(line.key());
        }
        return !line.changes().isEmpty();
    }

    @Override
    public void close() {
        closed = true;
        reader.interrupt();
        handled.recordAll();
    }
}
