package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A command for a station, from its submission to its outcome.
 *
 * @param name a unified name or an OCPP action, as it was given
 * @param fingerprint tells a repeat from another command under the same id
 * @param expiresAt until when it waits for an offline station; null if it does not wait
 * @param spentConnection one whose bridge handed it back unsent, and would drop it as a repeat
 * @param keptUntil when the record is deleted
 */
@Copyable
public record Command(
        StationRef station,
        String id,
        String name,
        StoredPayload payload,
        String fingerprint,
        Instant createdAt,
        @Nullable Instant expiresAt,
        Instant keptUntil,
        @Nullable Attempt attempt,
        @Nullable Outcome outcome,
        @Nullable String spentConnection,
        @Nullable String sessionId)
        implements CommandBuilder.With {

    public enum State {
        QUEUED,
        SENT,
        /** The station answered. Its result can still be a refusal. */
        COMPLETED,
        /** It was not carried out. */
        FAILED,
        /** It was sent and not answered, so it may or may not have been carried out. */
        UNKNOWN,
        EXPIRED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The command as OCPP calls for one connection. A long request is split into several, sent one after the other.
     *
     * @param results the answers so far
     * @param checkAt when to publish the open call again, or give up
     */
    @Copyable
    record Attempt(
            String connection,
            Protocol protocol,
            String action,
            boolean unified,
            List<StoredPayload> calls,
            List<PackedJson> results,
            Instant sentAt,
            Instant callSentAt,
            Instant checkAt)
            implements CommandAttemptBuilder.With {

        Attempt answered(PackedJson result, Instant now) {
            return withResults(
                            Stream.concat(results.stream(), Stream.of(result)).toList())
                    .withCallSentAt(now)
                    .withCheckAt(now.plus(CommandDispatcher.CHECK_PERIOD));
        }
    }

    record Outcome(
            State state,
            Instant at,
            @Nullable PackedJson result,
            @Nullable CallError error) {}

    public State state() {
        return outcome != null ? outcome.state() : attempt != null ? State.SENT : State.QUEUED;
    }

    public boolean ended() {
        return outcome != null;
    }

    /** The station's answer, in the shape that the command's name promises. */
    public Optional<JsonNode> result() {
        return Optional.ofNullable(outcome).map(Outcome::result).map(PackedJson::json);
    }

    Optional<Instant> dueAt() {
        return outcome != null
                ? Optional.empty()
                : Optional.of(
                        attempt != null
                                ? attempt.checkAt()
                                : requireNonNullElse(expiresAt, createdAt.plus(CommandDispatcher.CHECK_PERIOD)));
    }

    Command ending(State state, Instant at, String code, String description) {
        return withOutcome(new Outcome(state, at, null, CallError.of(code, description)));
    }

    Command handedBack() {
        return withAttempt(null)
                .withOutcome(null)
                .withSpentConnection(requireNonNull(attempt).connection());
    }
}
