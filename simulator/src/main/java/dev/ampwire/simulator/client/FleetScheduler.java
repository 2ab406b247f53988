package dev.ampwire.simulator.client;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The fleet's thread, and the real time. */
public final class FleetScheduler implements Executor {
    /** Cancels a task that has not run. */
    public interface Pending {
        Pending NONE = () -> {};

        void cancel();
    }

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread made = new Thread(task, "simulator");
                made.setDaemon(true);
                return made;
            },
            new ThreadPoolExecutor.DiscardPolicy());
    private final Clock clock;
    private final Consumer<RuntimeException> onFault;

    public FleetScheduler(Clock clock, Consumer<RuntimeException> onFault) {
        this.clock = clock;
        this.onFault = onFault;
        thread.setRemoveOnCancelPolicy(true);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    public Instant realNow() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    public Pending after(Duration realDelay, Runnable task) {
        Future<?> scheduled = thread.schedule(() -> run(task), realDelay.toMillis(), TimeUnit.MILLISECONDS);
        return () -> scheduled.cancel(false);
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    public void close() {
        thread.shutdown();
    }

    public boolean isClosed() {
        return thread.isShutdown();
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            close();
            onFault.accept(e);
        }
    }
}
