package dev.ampwire.sqlite.threads;

import static java.util.Objects.requireNonNull;

import dev.ampwire.storage.FunctionThread;
import dev.ampwire.storage.TaskThreads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocking functions on many threads, of which only one for each core is awake. A thread gives up its turn while it
 * waits in {@link #await}, and queues for another when its result is there.
 *
 * <p>In a plain pool a burst of calls wakes hundreds of threads at once. They then starve the few that all of them depend on:
 * the database's writer, the event loops and the JIT compiler.
 */
public final class CoreLimitedExecutor implements Executor, AutoCloseable {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int MAX_THREADS = 1024;
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** A thread that holds its turn for longer loses it, so that none can hold up the rest. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final long LULL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Deque<Worker> resuming = new ArrayDeque<>();
    private final Deque<Worker> idle = new ArrayDeque<>();
    private final List<Worker> awake = new ArrayList<>();
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(TaskThreads.platform("turns"));
    private volatile @Nullable Thread awaitingLull;
    private int threads;
    private boolean closed;

    public CoreLimitedExecutor() {
        Future<?> unused =
                watchdog.scheduleWithFixedDelay(this::endLongTurns, TURN_NANOS, TURN_NANOS, TimeUnit.NANOSECONDS);
    }

    /** As {@link CompletableFuture#join}, on any thread. */
    public static <T> T await(CompletableFuture<T> result) {
        if (!result.isDone() && Thread.currentThread() instanceof Worker worker) {
            worker.sleepUntil(result);
        }
        return result.join();
    }

    /** A task that comes after {@link #close} is dropped. */
    @Override
    public synchronized void execute(Runnable task) {
        if (!closed) {
            tasks.add(task);
            dispatch();
        }
    }

    /** Waits, for 10 ms at most, until no task is running or waiting for a core. One thread may call it. */
    public void awaitLull() {
        long deadline = System.nanoTime() + LULL_NANOS;
        for (long left = LULL_NANOS; left > 0 && isBusy(); left = deadline - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        awaitingLull = null;
    }

    /** Gives the tasks that have begun a few seconds to finish. */
    @Override
    public synchronized void close() throws InterruptedException {
        closed = true;
        tasks.clear();
        for (int tries = 0; threads > idle.size() && tries < 300; tries++) {
            wait(10);
        }
        watchdog.shutdownNow();
    }

    private synchronized boolean isBusy() {
        awaitingLull = Thread.currentThread();
        return !awake.isEmpty();
    }

    /** What has begun goes first. */
    private void dispatch() {
        while (awake.size() < CORES) {
            Worker next = resuming.poll();
            if (next == null) {
                if (tasks.isEmpty() || (idle.isEmpty() && threads == MAX_THREADS)) {
                    return;
                }
                next = idle.isEmpty() ? startWorker() : idle.pop();
                next.task = tasks.remove();
            }
            awake.add(next);
            next.wake();
        }
    }

    private Worker startWorker() {
        Worker worker = new Worker();
        threads++;
        worker.start();
        return worker;
    }

    private synchronized void endLongTurns() {
        long now = System.nanoTime();
        awake.removeIf(worker -> now - worker.since > TURN_NANOS);
        dispatch();
    }

    private synchronized void pause(Worker worker) {
        awake.remove(worker);
        dispatch();
        if (awake.isEmpty()) {
            LockSupport.unpark(awaitingLull);
        }
    }

    private synchronized void requeue(Worker worker) {
        resuming.add(worker);
        dispatch();
    }

    /** It is the first to be offered the next task, which then needs no other thread woken. */
    private synchronized void finish(Worker worker) {
        idle.push(worker);
        pause(worker);
    }

    private synchronized boolean retire(Worker worker) {
        boolean retired = idle.removeLastOccurrence(worker);
        threads -= retired ? 1 : 0;
        return retired;
    }

    private final class Worker extends Thread implements FunctionThread {
        private volatile boolean called;
        private long since;
        private @Nullable Runnable task;

        Worker() {
            super("function");
            setDaemon(true);
        }

        @Override
        public void run() {
            while (true) {
                if (awaitTurn()) {
                    work();
                } else if (retire(this)) {
                    return;
                }
            }
        }

        @Override
        public void yieldCore() {
            pause(this);
        }

        @Override
        public void awaitOwnWrites() {
            UnitOfWork.catchUp();
        }

        @Override
        public boolean defersWrites() {
            return UnitOfWork.isUnderWay();
        }

        void wake() {
            since = System.nanoTime();
            called = true;
            if (Thread.currentThread() != this) {
                LockSupport.unpark(this);
            }
        }

        void sleepUntil(CompletableFuture<?> result) {
            pause(this);
            var unused = result.whenComplete((value, failure) -> requeue(this));
            while (!awaitTurn()) {
                // Whatever is awaited here ends by itself, if only with a failure.
            }
        }

        private void work() {
            try {
                requireNonNull(task).run();
            } catch (RuntimeException | Error e) {
                getUncaughtExceptionHandler().uncaughtException(this, e);
            }
            task = null;
            finish(this);
        }

        private boolean awaitTurn() {
            long deadline = System.nanoTime() + IDLE_NANOS;
            for (long left = IDLE_NANOS; !called; left = deadline - System.nanoTime()) {
                if (left <= 0) {
                    return false;
                }
                LockSupport.parkNanos(left);
            }
            called = false;
            return true;
        }
    }
}
