package dev.ampwire.bridge.broker;

import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Joins the parts of large downstream payloads. */
public final class PayloadReassembler {
    private static final int MAX_PAYLOADS = 8;
    private static final long TIMEOUT_NANOS = Duration.ofMinutes(1).toNanos();

    private record Partial(long startedAt, SortedMap<Integer, byte[]> parts) {}

    private final Map<String, Partial> byTopic = new HashMap<>();

    /** Gives the whole message once its last part is in. Throws {@link IllegalArgumentException} if it is damaged. */
    public Optional<Message> add(Message message) {
        Packing.Part part = Packing.partOf(message);
        if (part.count() == 1) {
            return Optional.of(Packing.unpack(message, List.of(message.payload())));
        }
        if (byTopic.size() >= MAX_PAYLOADS && !byTopic.containsKey(message.topic())) {
            throw new IllegalArgumentException("Too many payloads are incomplete");
        }
        SortedMap<Integer, byte[]> parts = byTopic.computeIfAbsent(
                        message.topic(), topic -> new Partial(System.nanoTime(), new TreeMap<>()))
                .parts();
        parts.put(part.number(), message.payload());
        if (parts.size() < part.count()) {
            return Optional.empty();
        }
        byTopic.remove(message.topic());
        return Optional.of(Packing.unpack(message, List.copyOf(parts.values())));
    }

    void expire() {
        byTopic.values().removeIf(partial -> System.nanoTime() - partial.startedAt() > TIMEOUT_NANOS);
    }
}
