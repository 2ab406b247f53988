package dev.ampwire.sqlite.threads;

import dev.ampwire.storage.TaskThreads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Starts and stops the process's threads. */
public final class Threads {
    private Threads() {}

    public static Thread start(String name, Runnable task) {
        Thread thread = TaskThreads.platform(name).newThread(task);
        thread.start();
        return thread;
    }

    /** Lets running tasks finish for a few seconds, and then interrupts them. */
    public static void stop(ExecutorService pool) {
        pool.shutdown();
        try {
            if (!pool.awaitTermination(3, TimeUnit.SECONDS)) {
                pool.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
