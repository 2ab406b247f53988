package dev.ampwire.functions.aws;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.model.Instants;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Topics;
import java.time.Instant;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an IoT rule makes of an MQTT message. It is a bean because Lambda's serializer knows no records. */
public final class RuleEvent {
    private @Nullable String topic;
    private @Nullable String payload;
    private @Nullable Long timestamp;
    private @Nullable Map<String, List<String>> properties;

    /** The rule that gives this event. The payload travels in Base64, because rules rewrite numbers in JSON. */
    public static String sql(TopicFilter filter, Topics topics) {
        String properties = Property.published().stream()
                .map(property -> "get_user_properties('" + property.key() + "') AS properties." + property.key())
                .collect(Collectors.joining(", "));
        return "SELECT encode(*, 'base64') AS payload, topic() AS topic, timestamp() AS timestamp, " + properties
                + " FROM '" + filter.mqtt() + "'"
                + " WHERE topic(1) = '" + topics.root() + "' OR startswith(topic(1), '" + topics.root() + "@')";
    }

    public void setTopic(String topic) {
        this.topic = topic;
    }

    public void setPayload(String payload) {
        this.payload = payload;
    }

    /** When the rule ran, in milliseconds since 1970. An earlier release's rule gave none. */
    public void setTimestamp(Long timestamp) {
        this.timestamp = timestamp;
    }

    /** MQTT lets a user property repeat, so each comes as a list. */
    public void setProperties(Map<String, List<String>> properties) {
        this.properties = properties;
    }

    /** Empty for the scheduled call that keeps a snapshot alive. */
    Optional<Message> message() {
        if (topic == null) {
            return Optional.empty();
        }
        Map<Property, String> known = new EnumMap<>(Property.class);
        for (Property property : Property.published()) {
            List<String> values = properties == null ? null : properties.get(property.key());
            if (values != null && !values.isEmpty()) {
                known.put(property, values.get(0));
            }
        }
        if (timestamp != null) {
            known.put(Property.PUBLISHED_AT, Instants.text(Instant.ofEpochMilli(timestamp)));
        }
        return Optional.of(new Message(topic, Base64.getDecoder().decode(requireNonNullElse(payload, "")), known));
    }
}
