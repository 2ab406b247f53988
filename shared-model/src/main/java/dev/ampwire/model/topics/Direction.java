package dev.ampwire.model.topics;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The third level of a station's topics. */
public enum Direction {
    UP,
    DN,
    CMD;

    private static final Map<String, Direction> BY_LEVEL =
            Arrays.stream(values()).collect(Collectors.toMap(Direction::level, Function.identity()));

    private final String level = name().toLowerCase(Locale.ROOT);

    public String level() {
        return level;
    }

    static Optional<Direction> of(String level) {
        return Optional.ofNullable(BY_LEVEL.get(level));
    }
}
