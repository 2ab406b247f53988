package dev.ampwire.functions.commands;

import dev.ampwire.model.CallError;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A command as the API, the {@code cmd} topics and events show it. */
public record CommandView(
        String id,
        String stationId,
        String command,
        @Nullable String action,
        Command.State state,
        JsonNode payload,
        @Nullable JsonNode result,
        @Nullable CallError error,
        Instant createdAt,
        @Nullable Instant sentAt,
        @Nullable Instant endedAt,
        @Nullable Instant expiresAt,
        @Nullable Long latencyMs,
        @Nullable String sessionId) {
    public static CommandView of(Command command) {
        Command.Attempt attempt = command.attempt();
        Command.Outcome outcome = command.outcome();
        Long latency = attempt == null || outcome == null || outcome.state() == Command.State.UNKNOWN
                ? null
                : Math.max(0, Duration.between(attempt.sentAt(), outcome.at()).toMillis());
        return new CommandView(
                command.id(),
                command.station().id(),
                command.name(),
                attempt == null ? null : attempt.action(),
                command.state(),
                command.payload().shown().json(),
                command.result().orElse(null),
                outcome == null ? null : outcome.error(),
                command.createdAt(),
                attempt == null ? null : attempt.sentAt(),
                outcome == null ? null : outcome.at(),
                command.expiresAt(),
                latency,
                command.sessionId());
    }
}
