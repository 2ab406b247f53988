package dev.ampwire.model.topics;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The fourth level of a station's topics: the kind of OCPP frame, or a notice from the bridge. */
public enum MessageType {
    REQUEST,
    RESPONSE,
    ERROR,
    RESULT_ERROR,
    SEND,
    PRESENCE;

    private static final Map<String, MessageType> BY_LEVEL =
            Arrays.stream(values()).collect(Collectors.toMap(MessageType::level, Function.identity()));

    private final String level = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @JsonValue
    public String level() {
        return level;
    }

    static Optional<MessageType> of(String level) {
        return Optional.ofNullable(BY_LEVEL.get(level));
    }
}
