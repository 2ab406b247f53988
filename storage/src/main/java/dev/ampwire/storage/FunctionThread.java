package dev.ampwire.storage;

/**
 * A thread on which {@code serve} runs functions. It shares the cores with others by turns, and its writes may return
 * before they are durable, since all that the function publishes is held back until they are. On any other thread the
 * static methods do nothing.
 */
public interface FunctionThread {
    /** Call it before a wait that is not a port's, such as for another host, which must not meet what may yet be lost. */
    static void beforeWaiting() {
        if (Thread.currentThread() instanceof FunctionThread thread) {
            thread.awaitOwnWrites();
            thread.yieldCore();
        }
    }

    /** Call it before remembering, outside the table, that something is stored. */
    static void awaitWrites() {
        if (Thread.currentThread() instanceof FunctionThread thread) {
            thread.awaitOwnWrites();
        }
    }

    /** Whether writes return at once, so that nothing is gained by making them side by side. */
    static boolean writesWithoutWaiting() {
        return Thread.currentThread() instanceof FunctionThread thread && thread.defersWrites();
    }

    void yieldCore();

    /** Throws {@link UnavailableException} if one was lost. */
    void awaitOwnWrites();

    boolean defersWrites();
}
