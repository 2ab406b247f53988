package dev.ampwire.functions.reports;

import dev.ampwire.model.Protocol;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Something that a station reported, as the API and events show it.
 *
 * @param payload repaired, and with secrets masked
 */
public record Report(
        String id,
        String stationId,
        String action,
        Protocol protocol,
        Instant receivedAt,
        @Nullable Long requestId,
        JsonNode payload) {}
