package dev.ampwire.bridge.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.bridge.broker.BrokerLink;
import dev.ampwire.bridge.broker.PublishQueue;
import dev.ampwire.bridge.broker.Republisher;
import dev.ampwire.model.Instants;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.model.frames.MessageId;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.secrets.SecretScanner;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import io.netty.channel.EventLoop;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stamps and publishes what one connection of a station sends up. */
final class UpstreamPublisher {
    private static final int MAX_STATION_MESSAGE_ID = 64;
    private static final int MAX_UNMATCHED_BYTES = 4096;

    private final BrokerLink link;
    private final Topics topics;
    private final Clock clock;
    private final StationRef station;
    private final Protocol protocol;
    private final String connection;
    private final PublishQueue.SenderQueue sender = new PublishQueue.SenderQueue();
    private long sequence;

    UpstreamPublisher(
            BrokerLink link, Topics topics, Clock clock, StationRef station, Protocol protocol, String connection) {
        this.link = link;
        this.topics = topics;
        this.clock = clock;
        this.station = station;
        this.protocol = protocol;
        this.connection = connection;
    }

    StationRef station() {
        return station;
    }

    Protocol protocol() {
        return protocol;
    }

    String connection() {
        return connection;
    }

    BrokerLink link() {
        return link;
    }

    EventLoop loop() {
        return link.loop();
    }

    boolean isCongested() {
        return sender.isFull();
    }

    /** The topic id that belongs to the next message's stamp. */
    String nextId() {
        return new Stamp(connection, sequence).messageId();
    }

    Message stamp(
            MessageType type,
            String action,
            String topicId,
            byte[] payload,
            @Nullable MessageId frameId,
            Set<Deviation.Kind> deviations) {
        Map<Property, String> properties = new EnumMap<>(Property.class);
        properties.put(Property.PROTOCOL, protocol.subprotocol());
        properties.put(Property.CONNECTION, connection);
        properties.put(Property.SEQUENCE, Long.toString(sequence++));
        properties.put(Property.RECEIVED_AT, Instants.text(clock.instant()));
        if (frameId != null && !frameId.text().isEmpty()) {
            properties.put(
                    Property.STATION_MESSAGE_ID, Percent.encode(Text.clip(frameId.text(), MAX_STATION_MESSAGE_ID)));
        }
        if (!deviations.isEmpty()) {
            properties.put(
                    Property.DEVIATIONS,
                    deviations.stream().map(Deviation.Kind::label).collect(Collectors.joining(",")));
        }
        StationTopic topic = new StationTopic(station, Direction.UP, type, action, topicId);
        return new Message(topics.name(topic), payload, properties);
    }

    void publish(Message message) {
        link.publishQueue().post(sender, message);
    }

    Republisher repeat(Message message, Duration firstWait) {
        return new Republisher(link, sender, message, firstWait);
    }

    void notify(String action, Object notice) {
        publish(stamp(MessageType.PRESENCE, action, nextId(), Json.bytes(notice), null, Set.of()));
    }

    void unmatched(String reason, byte[] frame) {
        byte[] masked = SecretScanner.masked(frame);
        String text = new String(masked, 0, Math.min(masked.length, MAX_UNMATCHED_BYTES), UTF_8);
        notify(Presence.UNMATCHED, new Presence.Unmatched(reason, text));
    }
}
