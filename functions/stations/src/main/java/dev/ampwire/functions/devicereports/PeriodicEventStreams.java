package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.ErrorCode;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Opens or closes a 2.1 periodic event stream. Its data goes to the report log whether or not it is known to be open. */
public record PeriodicEventStreams(Inventories inventories) implements ActionHandler<PeriodicEventStreams.Request> {
    /** An opening has the first, and a closing the second. */
    record Request(
            @Nullable JsonNode constantStreamData, @Nullable Integer id) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    Answer open(Origin origin, JsonNode stream) {
        if (!stream.has("id")) {
            return Answer.status("Rejected");
        }
        streams(origin).put(origin.stamp(), stream.path("id"), null, stream);
        return Answer.status("Accepted");
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        if (request.constantStreamData() != null && request.constantStreamData().isObject()) {
            return open(origin, request.constantStreamData());
        }
        if (request.id() == null) {
            throw new Refusal(ErrorCode.OCCURRENCE, "The stream is not named");
        }
        streams(origin).remove(origin.stamp(), request.id());
        return Answer.EMPTY;
    }

    private Inventory streams(Origin origin) {
        return inventories.of(origin.ref(), Category.EVENT_STREAMS);
    }
}
