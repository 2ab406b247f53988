package dev.ampwire.sqlite;

import java.util.ArrayList;
import java.util.List;

/** The writes that wait for the next commit. Those that nobody waits for go along with others if any come soon. */
final class CommitQueue<T> {
    private static final long LINGER_MILLIS = 50;

    private List<T> waiting = new ArrayList<>();
    private boolean urgent;

    synchronized void add(T write, boolean awaited) {
        if (waiting.isEmpty() || (awaited && !urgent)) {
            notifyAll();
        }
        waiting.add(write);
        urgent |= awaited;
    }

    synchronized boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Returns when it is time for a commit. */
    synchronized void awaitWrites() throws InterruptedException {
        while (waiting.isEmpty()) {
            wait();
        }
        long deadline = System.nanoTime() + LINGER_MILLIS * 1_000_000;
        for (long left = LINGER_MILLIS; !urgent && left > 0; left = (deadline - System.nanoTime()) / 1_000_000) {
            wait(left);
        }
    }

    synchronized List<T> takeAll() {
        List<T> taken = waiting;
        waiting = new ArrayList<>();
        urgent = false;
        return taken;
    }
}
