package dev.ampwire.functions.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What integrators receive, on topics and by webhook. */
public record Event(
        String eventId,
        String eventType,
        Instant timestamp,
        String tenant,
        @Nullable String stationId,
        long sequence,
        JsonNode payload,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String xsdMsgDefNamespace) {}
