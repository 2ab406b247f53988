package dev.ampwire.sqlite;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes a polling thread early. */
public final class WakeUpSignal {
    private final Semaphore raised = new Semaphore(0);

    public void raise() {
        if (raised.availablePermits() == 0) {
            raised.release();
        }
    }

    public void await(long millis) throws InterruptedException {
        if (raised.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
            raised.drainPermits();
        }
    }
}
