package dev.ampwire.local.broker;

import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Stands in for IoT rules. What the bridge publishes is matched inside the broker, as there. The topics to which anybody
 * else can publish are subscribed to.
 */
public final class TopicRules {
    private static final int LEVELS = 6;

    private final BrokerClient subscriber;

    /** By the levels that a filter names: direction, type and action. */
    private final Map<String, List<Consumer<Message>>> up = new ConcurrentHashMap<>();

    public TopicRules(EmbeddedBroker broker, BrokerClient subscriber) {
        this.subscriber = subscriber;
        broker.followOwnClients(messages -> messages.forEach(this::match));
    }

    /** The consumer runs on a connection's thread, so it must not block. */
    public void add(TopicFilter filter, Consumer<Message> consumer) {
        if (filter.direction() == Direction.UP) {
            up.computeIfAbsent(
                            String.join(
                                    "/",
                                    filter.direction().level(),
                                    filter.type().level(),
                                    filter.action()),
                            levels -> new CopyOnWriteArrayList<>())
                    .add(consumer);
        } else {
            subscriber.subscribe(filter.mqtt(), consumer);
        }
    }

    private void match(Message message) {
        String[] levels = message.topic().split("/", -1);
        if (levels.length == LEVELS) {
            String type = levels[2] + "/" + levels[3] + "/";
            up.getOrDefault(type + levels[4], List.of()).forEach(consumer -> consumer.accept(message));
            up.getOrDefault(type + TopicFilter.ANY, List.of()).forEach(consumer -> consumer.accept(message));
        }
    }
}
