package dev.ampwire.functions.events;

import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.web.Problem;

/** Patterns that select event types: a name, a prefix such as {@code session.*}, or {@code *}. */
public final class EventTypes {
    private EventTypes() {}

    public static boolean matches(String pattern, String type) {
        return pattern.endsWith("*")
                ? type.startsWith(pattern.substring(0, pattern.length() - 1))
                : pattern.equals(type);
    }

    /** Refuses a pattern that no event will ever match, which is always a typing mistake. */
    public static void check(String field, String pattern) {
        if (ApiDescription.eventTypes().stream().noneMatch(type -> matches(pattern, type))) {
            throw Problem.invalid(field, "'" + pattern + "' matches no event type; asyncapi.json lists them");
        }
    }
}
