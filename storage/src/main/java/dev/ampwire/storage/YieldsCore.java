package dev.ampwire.storage;

/** A thread that shares the cores with others by turns, and so wants to know when it is about to wait. */
public interface YieldsCore {
    /** Call it before a wait that is not a port's, such as for another host. */
    static void beforeWaiting() {
        if (Thread.currentThread() instanceof YieldsCore thread) {
            thread.yieldCore();
        }
    }

    void yieldCore();
}
