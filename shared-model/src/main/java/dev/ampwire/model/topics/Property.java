package dev.ampwire.model.topics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The MQTT user properties. An IoT rule passes on only those that it names, and it names these. */
public enum Property {
    /** The subprotocol of the station's connection. */
    PROTOCOL("protocol"),
    /** Up: the connection that carried the frame. On a command: the only connection that may carry it. */
    CONNECTION("connection"),
    /** Counts what the bridge published for this connection. */
    SEQUENCE("sequence"),
    RECEIVED_AT("receivedAt"),
    /** The station's own message id, percent-encoded and clipped. */
    STATION_MESSAGE_ID("stationMessageId"),
    /** The {@code Deviation.Kind} names that the bridge saw in the frame or handshake, separated by commas. */
    DEVIATIONS("deviations"),
    /** {@code gzip} for a compressed payload. */
    ENCODING("encoding"),
    /** The number of this part, from 1. */
    PART("part"),
    PARTS("parts"),
    /** {@code true} for a command whose payload is sealed for the bridge. */
    SEALED("sealed"),
    /** On a command: the time from which the bridge no longer sends it. */
    EXPIRES_AT("expiresAt"),
    /** When the broker took the message. A function's trigger adds it, and no publisher's claim of it is read. */
    PUBLISHED_AT("publishedAt");

    private static final List<Property> PUBLISHED =
            Arrays.stream(values()).filter(property -> property != PUBLISHED_AT).toList();
    private static final Map<String, Property> BY_KEY =
            PUBLISHED.stream().collect(Collectors.toMap(Property::key, property -> property));

    private final String key;

    Property(String key) {
        this.key = key;
    }

    /** Those that are taken from a publisher. */
    public static List<Property> published() {
        return PUBLISHED;
    }

    public static Optional<Property> of(String key) {
        return Optional.ofNullable(BY_KEY.get(key));
    }

    public String key() {
        return key;
    }
}
