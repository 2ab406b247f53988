package dev.ampwire.functions.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ampwire.model.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An {@link Event} on its way out. Its JSON is the same, but is written straight from the payload's own record. */
record Envelope(
        String eventId,
        String eventType,
        Instant timestamp,
        String tenant,
        @Nullable String stationId,
        long sequence,
        Object payload,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String xsdMsgDefNamespace) {
    Event toEvent() {
        return new Event(
                eventId, eventType, timestamp, tenant, stationId, sequence, Json.tree(payload), xsdMsgDefNamespace);
    }
}
