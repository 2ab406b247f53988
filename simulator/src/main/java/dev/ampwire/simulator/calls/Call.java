package dev.ampwire.simulator.calls;

import dev.ampwire.model.Actions;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * A call that waits to be sent.
 *
 * @param payload made when it is sent, because a 1.6 transaction id is not known before the start is answered
 * @param onFailure runs if the call is refused, or dropped because the station is offline
 */
public record Call(String action, Supplier<JsonNode> payload, Consumer<JsonNode> onResult, Runnable onFailure) {
    public static Call of(String action, JsonNode payload) {
        return lazy(action, () -> payload);
    }

    static Call lazy(String action, Supplier<JsonNode> payload) {
        return new Call(action, payload, result -> {}, () -> {});
    }

    public Call then(Consumer<JsonNode> next) {
        return new Call(action, payload, onResult.andThen(next), onFailure);
    }

    public Call orElse(Runnable failed) {
        return new Call(action, payload, onResult, failed);
    }

    public boolean survivesOffline() {
        return Actions.isTransactional(action);
    }
}
