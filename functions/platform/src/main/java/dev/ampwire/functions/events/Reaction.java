package dev.ampwire.functions.events;

import java.util.List;

/** Carries a record's change over to other records. Doing it again must be harmless. */
public interface Reaction<T> {
    void react(Transition<T> change);

    default EventSource<T> asSource() {
        return change -> {
            react(change);
            return List.of();
        };
    }
}
