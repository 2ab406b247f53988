package dev.ampwire.functions.records;

import dev.ampwire.storage.FunctionThread;
import dev.ampwire.storage.TaskThreads;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Does work that waits on the table or the network for many items at once, and returns when all of it is done. */
public final class InParallel {
    public static final int WIDTH = 16;

    private static final ExecutorService THREADS = TaskThreads.pool("side-by-side");

    private InParallel() {}

    /** Throws a failure of the work, once all of it has stopped. */
    public static <T> void forEach(List<T> items, Consumer<T> work) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                work.accept(items.get(i));
            }
        };
        if (items.size() <= 1) {
            worker.run();
            return;
        }
        FunctionThread.beforeWaiting();
        try {
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(worker, THREADS))
                            .limit(Math.min(WIDTH, items.size()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** As {@link #forEach}, for work that waits for nothing but the table. */
    public static <T> void write(List<T> items, Consumer<T> work) {
        if (FunctionThread.writesWithoutWaiting()) {
            items.forEach(work);
        } else {
            forEach(items, work);
        }
    }

    /** The results are in the order of the items. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        SortedMap<Integer, R> results = Collections.synchronizedSortedMap(new TreeMap<>());
        forEach(IntStream.range(0, items.size()).boxed().toList(), i -> results.put(i, work.apply(items.get(i))));
        return List.copyOf(results.values());
    }
}
