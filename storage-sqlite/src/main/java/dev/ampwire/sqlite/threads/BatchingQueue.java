package dev.ampwire.sqlite.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * A queue that is taken from in batches. While functions are waiting for a core, more is sure to come, so a batch is held
 * back a little. Otherwise nothing waits.
 */
public final class BatchingQueue<T> {
    private static final int MAX_SIZE = 2000;

    private final BlockingQueue<T> queue = new LinkedBlockingQueue<>();
    private final BooleanSupplier moreIsComing;
    private final int maxMillis;

    public BatchingQueue(BooleanSupplier moreIsComing, int maxMillis) {
        this.moreIsComing = moreIsComing;
        this.maxMillis = maxMillis;
    }

    public void add(T item) {
        queue.add(item);
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    public List<T> take() throws InterruptedException {
        List<T> batch = new ArrayList<>(List.of(queue.take()));
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(maxMillis);
        while (moreIsComing.getAsBoolean() && System.nanoTime() < deadline) {
            Thread.sleep(2);
        }
        queue.drainTo(batch, MAX_SIZE);
        return batch;
    }
}
