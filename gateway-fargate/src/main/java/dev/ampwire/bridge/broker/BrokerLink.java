package dev.ampwire.bridge.broker;

import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The way to the broker for many stations. It outlives its MQTT connections: it replaces a lost one, and renews an
 * old one by subscribing on the next before it leaves the last.
 */
public final class BrokerLink {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);

    private static final Duration FIRST_BACKOFF = Duration.ofMillis(250);
    private static final Duration MAX_BACKOFF = Duration.ofSeconds(10);
    private static final Duration INSPECTION = Duration.ofSeconds(10);
    private static final Duration HANDOVER = Duration.ofSeconds(2);

    private final Topics topics;
    private final LinkLimits limits;
    private final Duration renewal;
    private final EventLoop loop;
    private final MqttConnector connector;
    private final PublishQueue publishQueue;
    private final PayloadReassembler parts = new PayloadReassembler();
    private final Map<StationRef, Subscriber> subscribers = new HashMap<>();
    private @Nullable BrokerConnection current;
    private @Nullable BrokerConnection next;
    private Duration backoff = FIRST_BACKOFF;
    private Timer nextConnect = Timer.NONE;
    private Timer inspection = Timer.NONE;
    private boolean closed;

    BrokerLink(EventLoop loop, MqttConnector connector, Topics topics, LinkLimits limits, Duration renewal) {
        this.topics = topics;
        this.limits = limits;
        this.renewal = renewal;
        this.loop = loop;
        this.connector = connector;
        this.publishQueue = new PublishQueue(loop, limits.paced());
    }

    void open() {
        inspection = Timer.every(loop, INSPECTION, this::inspect);
        connect();
    }

    public EventLoop loop() {
        return loop;
    }

    public PublishQueue publishQueue() {
        return publishQueue;
    }

    Set<StationRef> stations() {
        return subscribers.keySet();
    }

    boolean hasRoom() {
        return subscribers.size() < limits.stations();
    }

    boolean isClosed() {
        return closed;
    }

    public void join(StationRef station, Subscriber subscriber) {
        subscribers.put(station, subscriber);
        if (current != null && current.isSubscribed(station)) {
            subscriber.linked();
        }
        synchronize();
    }

    public void leave(StationRef station, Subscriber subscriber) {
        if (subscribers.remove(station, subscriber)) {
            synchronize();
        }
    }

    /** Delivers what is waiting if the broker is there, and disconnects. */
    CompletableFuture<?> finish() {
        return current == null ? close() : publishQueue.emptied().thenCompose(empty -> close());
    }

    void opened(BrokerConnection connection) {
        if (current == null) {
            adopt(connection);
        }
    }

    void subscribed(BrokerConnection connection, List<StationRef> stations) {
        if (connection == current) {
            stations.stream().map(subscribers::get).filter(Objects::nonNull).forEach(Subscriber::linked);
        }
    }

    void caughtUp(BrokerConnection connection) {
        BrokerConnection last = current;
        if (connection == next && last != null) {
            adopt(connection);
            Timer.after(loop, HANDOVER, last::close);
        }
        backoff = FIRST_BACKOFF;
    }

    void lost(BrokerConnection connection, Throwable cause) {
        publishQueue.lost(connection);
        if (closed || (connection != current && connection != next)) {
            return;
        }
        LOG.warn("No connection to the broker for {} stations: {}", subscribers.size(), cause.toString());
        if (connection == current) {
            current = null;
            List.copyOf(subscribers.values()).forEach(Subscriber::unlinked);
        }
        if (next != null && next != connection) {
            next.close();
        }
        next = null;
        connectAfter(backoff);
        backoff = Timer.doubled(backoff, MAX_BACKOFF);
    }

    void receive(Mqtt5Publish publish) {
        // A retained command would be carried out again at every connection.
        if (publish.isRetain()) {
            return;
        }
        Message message = MqttMessages.read(publish);
        StationTopic topic = topics.parse(message.topic()).orElse(null);
        Subscriber subscriber = topic == null ? null : subscribers.get(topic.station());
        if (topic == null || subscriber == null) {
            return;
        }
        try {
            parts.add(message).ifPresent(whole -> subscriber.receive(topic, whole));
        } catch (RuntimeException e) {
            // Whatever one publisher sends, the other stations of this link carry on.
            LOG.warn(
                    "Dropped an unreadable message on {}: {}",
                    message.topic(),
                    e.getClass().getSimpleName());
        }
    }

    private void adopt(BrokerConnection connection) {
        current = connection;
        next = null;
        publishQueue.use(connection);
        connectAfter(renewal);
    }

    private void connectAfter(Duration delay) {
        nextConnect.cancel();
        nextConnect = Timer.after(loop, Timer.jittered(delay), this::connect);
    }

    private void connect() {
        next = new BrokerConnection(this, topics, limits.filtersPerRequest());
        next.open(connector, publishQueue::acknowledged);
    }

    private void synchronize() {
        connections().forEach(BrokerConnection::synchronize);
    }

    private void inspect() {
        parts.expire();
        publishQueue.inspect();
        if (subscribers.isEmpty() && publishQueue.isEmpty()) {
            var unused = close();
        }
    }

    private CompletableFuture<?> close() {
        closed = true;
        nextConnect.cancel();
        inspection.cancel();
        connections().forEach(BrokerConnection::close);
        return CompletableFuture.allOf(
                connections().map(BrokerConnection::disconnection).toArray(CompletableFuture<?>[]::new));
    }

    private Stream<BrokerConnection> connections() {
        return Stream.concat(Stream.ofNullable(current), Stream.ofNullable(next));
    }
}
