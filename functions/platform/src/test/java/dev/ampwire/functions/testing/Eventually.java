package dev.ampwire.functions.testing;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import tools.jackson.databind.JsonNode;

/** Waits for what follows from the change stream, which runs on threads of its own. */
public final class Eventually {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Eventually() {}

    public static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread();
    }

    /** Returns the value once it has all that is expected. */
    public static JsonNode untilHas(Supplier<JsonNode> value, String expected, Object... values) {
        return untilHas(eventually(), value, expected, values);
    }

    /** The same, with another patience. */
    public static JsonNode untilHas(
            ConditionFactory waiting, Supplier<JsonNode> value, String expected, Object... values) {
        AtomicReference<JsonNode> last = new AtomicReference<>();
        waiting.untilAsserted(() -> {
            last.set(value.get());
            Literals.assertHas(last.get(), expected, values);
        });
        return last.get();
    }
}
