package dev.ampwire.storage;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads for tasks that mostly wait: virtual ones where the JVM has them, and otherwise daemons that are used again. */
public final class TaskThreads {
    /** Java 21 has virtual threads, but until 24 one that waits inside a monitor holds its carrier. */
    private static final int VIRTUAL_FROM = 24;

    private static final boolean VIRTUAL = Runtime.version().feature() >= VIRTUAL_FROM;

    private TaskThreads() {}

    /** Starts each task at once. */
    public static ExecutorService pool(String name) {
        return Executors.newCachedThreadPool(factory(name));
    }

    public static ThreadFactory factory(String name) {
        return VIRTUAL ? virtual(name) : platform(name);
    }

    /** For a thread that is busy or lasts long. It does not hold up the exit. */
    public static ThreadFactory platform(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    /** By reflection, since the code is compiled for Java 17. */
    private static ThreadFactory virtual(String name) {
        try {
            Class<?> builder = Class.forName("java.lang.Thread$Builder");
            Object named = builder.getMethod("name", String.class, long.class)
                    .invoke(Thread.class.getMethod("ofVirtual").invoke(null), name + "-", 1);
            return (ThreadFactory) builder.getMethod("factory").invoke(named);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java has no virtual threads", e);
        }
    }
}
