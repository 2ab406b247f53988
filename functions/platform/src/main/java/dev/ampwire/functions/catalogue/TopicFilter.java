package dev.ampwire.functions.catalogue;

import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;

/**
 * Selects station topics across all tenants. A wildcard stands for a whole level, so the filter also matches other
 * deployments' roots, which {@link Topics#parse} then turns away.
 *
 * @param action an action, or {@link #ANY}
 */
public record TopicFilter(Direction direction, MessageType type, String action) {
    public static final String ANY = "+";

    public static TopicFilter up(MessageType type, String action) {
        return new TopicFilter(Direction.UP, type, action);
    }

    public String mqtt() {
        return String.join("/", ANY, ANY, direction.level(), type.level(), action, ANY);
    }
}
