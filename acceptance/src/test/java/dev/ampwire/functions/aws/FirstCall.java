package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.LambdaLogger;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.model.Json;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Times a function's first call in a new JVM, and its warm calls, for the benchmark. It is in this package to run the
 * priming that only a checkpoint would. Its arguments are {@code primed} or not, and a payload of MeterValues.
 */
public final class FirstCall {
    private static final int CALLS = 100;

    private FirstCall() {}

    public static void main(String[] arguments) {
        TopicFunction function = new TopicFunction();
        if (arguments[0].equals("primed")) {
            Priming.run(
                    Catalogue.named("MeterValues"),
                    new LambdaHost(System.getenv(), Clock.systemUTC()).detachedBackend());
        }
        long startMillis = ManagementFactory.getRuntimeMXBean().getUptime();
        LambdaLogger silent = proxy(LambdaLogger.class, null);
        Context context = proxy(Context.class, silent);
        long[] nanos = new long[CALLS];
        for (int i = 0; i < CALLS; i++) {
            RuleEvent event = new RuleEvent();
            event.setTopic("ocpp/CP0/up/request/MeterValues/" + i);
            event.setPayload(Base64.getEncoder()
                    .encodeToString(arguments[1]
                            .replace("WH", Integer.toString(1000 + i))
                            .getBytes(UTF_8)));
            event.setProperties(Map.of(
                    "protocol",
                    List.of("ocpp1.6"),
                    "connection",
                    List.of("1"),
                    "sequence",
                    List.of(Integer.toString(i)),
                    "receivedAt",
                    List.of(Instant.now().toString())));
            long before = System.nanoTime();
            function.handleRequest(event, context);
            nanos[i] = System.nanoTime() - before;
        }
        Arrays.sort(nanos, CALLS / 2, CALLS);
        System.out.println(
                Json.tree(Map.of("start", startMillis, "first", nanos[0] / 1e6, "warm", nanos[CALLS * 3 / 4] / 1e6)));
    }

    private static <T> T proxy(Class<T> type, Object result) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, given) -> result));
    }
}
