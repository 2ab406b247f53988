package dev.ampwire.functions.events;

import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A subscriber that wants few events. An {@link Occurrence} holds its payload as a tree, which is built only if asked for. */
public interface EventSubscriber extends Consumer<Occurrence> {
    void offer(String tenant, String eventType, Instant timestamp, Supplier<Occurrence> occurrence);

    @Override
    default void accept(Occurrence occurrence) {
        Event event = occurrence.event();
        offer(event.tenant(), event.eventType(), event.timestamp(), () -> occurrence);
    }
}
