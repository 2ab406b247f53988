package dev.ampwire.functions.commands;

import dev.ampwire.model.Json;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Asks for a command.
 *
 * @param command a unified name or an OCPP action
 * @param messageId becomes the command's id, and makes a repeat harmless
 * @param expiresInSeconds how long it may wait for an offline station
 */
public record CommandRequest(
        String command,
        @Nullable JsonNode payload,
        @Nullable String messageId,
        @Nullable Integer expiresInSeconds) {
    /** From a record or map, whose nulls are left out. */
    public static CommandRequest of(String command, Object payload, String messageId, @Nullable Duration mayWait) {
        return new CommandRequest(
                command, Json.sparseTree(payload), messageId, mayWait == null ? null : (int) mayWait.toSeconds());
    }

    JsonNode payloadOrEmpty() {
        return payload == null || payload.isNull() ? Json.object() : payload;
    }
}
