package dev.ampwire.functions.calls;

import dev.ampwire.model.Instants;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A whole message on a station's topic. */
public record Delivery(StationTopic topic, Message message) {
    public StationRef station() {
        return topic.station();
    }

    public byte[] payload() {
        return message.payload();
    }

    /** For messages on {@code up}, which the bridge stamps. */
    public Stamp stamp() {
        return new Stamp(required(Property.CONNECTION), Long.parseLong(required(Property.SEQUENCE)));
    }

    public Protocol protocol() {
        return Protocol.of(required(Property.PROTOCOL)).orElseThrow();
    }

    public Instant receivedAt() {
        return Instants.parse(required(Property.RECEIVED_AT)).truncatedTo(ChronoUnit.MILLIS);
    }

    /** When the broker took it, which stays the same however often the function is retried. */
    public Optional<Instant> publishedAt() {
        return message.property(Property.PUBLISHED_AT).map(Instants::parse);
    }

    /** What the bridge saw in the frame or handshake. */
    public List<Deviation> deviations() {
        return message.property(Property.DEVIATIONS).stream()
                .flatMap(labels -> Arrays.stream(labels.split(",", -1)))
                .flatMap(label -> Deviation.Kind.of(label).stream())
                .map(Deviation::new)
                .toList();
    }

    private String required(Property property) {
        return message.property(property)
                .orElseThrow(
                        () -> new IllegalArgumentException("The message lacks the user property " + property.key()));
    }
}
