package dev.ampwire.acceptance.harness;

import dev.ampwire.functions.testing.Eventually;
import dev.ampwire.sqlite.threads.Threads;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import tools.jackson.databind.JsonNode;

/** Waits on conditions, with patience enough for a busy machine. */
public final class Waits {
    public static final Duration PATIENCE = Duration.ofSeconds(60);

    private Waits() {}

    public static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }

    /** Returns the value once it has all that is expected. */
    public static JsonNode untilHas(Supplier<JsonNode> value, String expected, Object... values) {
        return Eventually.untilHas(eventually(), value, expected, values);
    }

    public static <T> T result(Future<T> future) {
        try {
            return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("No result came", e);
        }
    }

    /** Runs something that blocks, such as a command that the test itself must answer, on a thread of its own. */
    public static <T> CompletableFuture<T> inBackground(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, runnable -> Threads.start("background", runnable));
    }
}
