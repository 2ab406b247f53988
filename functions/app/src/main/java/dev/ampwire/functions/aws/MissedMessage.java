package dev.ampwire.functions.aws;

import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Instants;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An MQTT message that a function has not handled, read from the record that Lambda or a rule left of it.
 *
 * @param function its name in the catalogue
 * @param event as the function's rule gives it
 */
record MissedMessage(String function, ObjectNode event) {
    /** Sorts before every real connection, so that what it carries changes no newer state. */
    private static final Stamp UNKNOWN_CONNECTION = new Stamp(Stamp.newConnection(Instant.EPOCH, null, 0), 0);

    private static final Pattern STAMPED_ID = Pattern.compile("([0-9a-f]{19})-([0-9]{1,18})");
    private static final Pattern FUNCTION = Pattern.compile(":function:ampwire-[a-z0-9]+-([A-Za-z]+)");
    private static final Pattern RULE = Pattern.compile("^ampwire_[a-z0-9]+_([A-Za-z]+)");
    private static final String TIMESTAMP = "timestamp";

    /** Lambda's record holds the whole event. One that does not tell its age counts as old. */
    static MissedMessage ofFailure(JsonNode record) {
        if (!(record.path("requestPayload") instanceof ObjectNode event)) {
            throw new IllegalArgumentException("The record holds no event");
        }
        if (!event.has(TIMESTAMP)) {
            event.put(TIMESTAMP, 0);
        }
        return new MissedMessage(nameIn(FUNCTION, record.at("/requestContext/functionArn")), event);
    }

    /**
     * A rule's error holds the topic and the payload, but no user properties. They are made up for from the topic and the
     * station's connection.
     *
     * @return empty for what the bridge repeats until it is answered. With a guessed time, a start could pass for a new charge
     */
    static Optional<MissedMessage> ofRuleError(
            JsonNode record, Instant sentAt, Topics topics, Function<StationRef, Optional<Station.Link>> links) {
        String name = record.path("topic").asString("");
        StationTopic topic = topics.parse(name)
                .orElseThrow(() -> new IllegalArgumentException("The record has no topic of this deployment"));
        if (isRepeated(topic)) {
            return Optional.empty();
        }
        Map<String, List<String>> properties = new HashMap<>();
        if (topic.direction() == Direction.UP) {
            properties(topic, sentAt, links.apply(topic.station()))
                    .forEach((property, value) -> properties.put(property.key(), List.of(value)));
        }
        byte[] payload = whole(
                Base64.getDecoder().decode(record.path("base64OriginalPayload").asString("")));
        return Optional.of(new MissedMessage(
                nameIn(RULE, record.path("ruleName")),
                Json.object()
                        .put("topic", name)
                        .put("payload", Base64.getEncoder().encodeToString(payload))
                        .put(TIMESTAMP, sentAt.toEpochMilli())
                        .set("properties", Json.tree(properties))));
    }

    private static boolean isRepeated(StationTopic topic) {
        return topic.direction() == Direction.UP
                && (topic.type() == MessageType.REQUEST
                        || (topic.type() == MessageType.PRESENCE
                                && Set.of(Presence.CONNECTED, Presence.LEASE).contains(topic.action())));
    }

    /** An answer has its command's id, and is taken to have come on the connection that the station had by then. */
    private static Map<Property, String> properties(StationTopic topic, Instant sentAt, Optional<Station.Link> link) {
        Matcher id = STAMPED_ID.matcher(topic.messageId());
        boolean answer = topic.type() == MessageType.RESPONSE || topic.type() == MessageType.ERROR;
        Stamp stamp = !answer && id.matches()
                ? new Stamp(id.group(1), Long.parseLong(id.group(2)))
                : link.map(Station.Link::stamp)
                        .filter(last -> !last.connectedAt().isAfter(sentAt))
                        .orElse(UNKNOWN_CONNECTION);
        return Map.of(
                Property.PROTOCOL,
                        link.map(Station.Link::protocol)
                                .orElse(Protocol.OCPP_16)
                                .subprotocol(),
                Property.CONNECTION, stamp.connection(),
                Property.SEQUENCE, Long.toString(stamp.sequence()),
                Property.RECEIVED_AT, Instants.text(sentAt));
    }

    /** Without its properties, a part of a payload or a sealed one cannot be told from rubbish. */
    private static byte[] whole(byte[] payload) {
        try {
            boolean zipped = payload.length > 1 && payload[0] == 0x1f && payload[1] == (byte) 0x8b;
            byte[] plain = zipped ? Packing.gunzip(payload) : payload;
            Json.parse(plain);
            return plain;
        } catch (JacksonException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The payload is sealed, in parts or not JSON, so a rule's error cannot restore it");
        }
    }

    private static String nameIn(Pattern pattern, JsonNode text) {
        Matcher name = pattern.matcher(text.asString(""));
        if (!name.find()) {
            throw new IllegalArgumentException("The record names no function of Ampwire");
        }
        return name.group(1);
    }
}
