package dev.ampwire.local.server;

import dev.ampwire.model.Instants;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls topic functions as Lambda does for a rule: later, in parallel, and again if they fail. */
final class FunctionInvoker {
    private static final Logger LOG = LoggerFactory.getLogger(FunctionInvoker.class);
    private static final List<Integer> RETRY_SECONDS = List.of(1, 4, 15, 60, 120);

    private final Executor threads;
    private final Clock clock;
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();

    FunctionInvoker(Executor threads, Clock clock) {
        this.threads = threads;
        this.clock = clock;
    }

    /** The bridge's repeat of a message that is still waiting for a core is dropped, since it would only feed the overload. */
    void invoke(String name, Consumer<Message> function, Message message) {
        Map<Property, String> properties = message.properties();
        String stamped = name + " " + properties.get(Property.CONNECTION) + " " + properties.get(Property.SEQUENCE)
                + " " + properties.get(Property.PART) + " " + message.topic();
        if (message.property(Property.SEQUENCE).isEmpty() || waiting.add(stamped)) {
            Instant taken = clock.instant();
            threads.execute(() -> {
                waiting.remove(stamped);
                attempt(name, function, message.with(Property.PUBLISHED_AT, Instants.text(taken)), 0);
            });
        }
    }

    /** The thread is free again when the function returns, while its reply waits for the disk. */
    private void attempt(String name, Consumer<Message> function, Message message, int retries) {
        try (UnitOfWork unit = UnitOfWork.begin()) {
            try {
                function.accept(message);
            } catch (UnavailableException outage) {
                retry(name, function, message, retries, outage);
                return;
            } catch (RuntimeException e) {
                LOG.error("{} failed on {}", name, message.topic(), e);
            }
            var unused = unit.finish().whenComplete((done, failure) -> {
                if (failure != null) {
                    retry(name, function, message, retries, failure);
                }
            });
        }
    }

    private void retry(String name, Consumer<Message> function, Message message, int retries, Throwable cause) {
        LOG.warn("{} failed: {}", name, cause.getMessage());
        if (retries < RETRY_SECONDS.size()) {
            CompletableFuture.delayedExecutor(RETRY_SECONDS.get(retries), TimeUnit.SECONDS, threads)
                    .execute(() -> attempt(name, function, message, retries + 1));
        }
    }
}
