package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Durable commands: validated, stored, and then sent at most once. Submitting one needs the master key. */
public record Commands(
        Stations stations,
        CommandStore commandStore,
        CommandPlanner planner,
        CredentialRotations rotations,
        CommandDispatcher dispatcher,
        WaitingCommands waiting,
        Vault vault,
        Retention retention,
        Clock clock) {

    static final int MAX_PAYLOAD_BYTES = 1024 * 1024;

    /** Throws a {@link Problem}, with nothing sent, if the request is invalid or the station is offline and it may not wait. */
    public Command submit(StationRef ref, CommandRequest request) {
        Station station = stations.require(ref);
        Command command = draft(ref, request);
        Optional<Command> earlier = commandStore.find(ref, command.id());
        if (earlier.isEmpty()) {
            checkSize(request.payloadOrEmpty(), command.payload());
            CommandPlanner.Plan plan = planner.check(station, command, request.payloadOrEmpty());
            if (!station.isOnline() && command.expiresAt() == null) {
                throw Problem.conflict("The station is offline. Give expiresInSeconds to let the command wait for it.");
            }
            rotations.submitting(station, command, plan);
            if (command.expiresAt() != null) {
                joinLine(command);
            }
            earlier = commandStore.create(command) ? Optional.empty() : commandStore.find(ref, command.id());
        }
        earlier.ifPresent(first -> checkRepeat(first, command));
        return dispatcher.send(ref, command.id()).orElse(command);
    }

    /**
     * For a request that has come too late. It is stored as expired, so that no other copy of it is sent either. If an
     * earlier copy was sent in time, or may wait, that command stands.
     */
    Command refuseLate(StationRef ref, CommandRequest request) {
        Station station = stations.require(ref);
        Command command = draft(ref, request);
        if (commandStore.find(ref, command.id()).isEmpty()) {
            checkSize(request.payloadOrEmpty(), command.payload());
            planner.check(station, command, request.payloadOrEmpty());
        }
        return commandStore.upsert(command, stored -> {
            checkRepeat(stored, command);
            return stored.state() == Command.State.QUEUED && stored.expiresAt() == null
                    ? CommandDeadlines.refused(stored, clock.instant())
                    : stored;
        });
    }

    Command draft(StationRef ref, CommandRequest request) {
        String id = request.messageId() == null ? Keys.randomId() : MessageIds.checked(request.messageId());
        Instant now = clock.instant();
        Instant expiresAt = request.expiresInSeconds() == null ? null : now.plusSeconds(request.expiresInSeconds());
        JsonNode payload = request.payloadOrEmpty();
        String fingerprint = vault.hash("command/" + request.command(), Json.bytes(payload));
        return new Command(
                ref,
                id,
                request.command(),
                StoredPayload.of(vault, payload),
                fingerprint,
                now,
                expiresAt,
                requireNonNullElse(expiresAt, now).plus(retention.period()),
                null,
                null,
                null,
                null);
    }

    private void joinLine(Command command) {
        try {
            waiting.join(command);
        } catch (Problem full) {
            rotations.withdrawUnsent(command);
            throw full;
        }
    }

    private static void checkRepeat(Command first, Command repeat) {
        if (!first.fingerprint().equals(repeat.fingerprint())) {
            throw Problem.conflict("The messageId '" + repeat.id() + "' belongs to another command");
        }
    }

    private static void checkSize(JsonNode payload, StoredPayload stored) {
        if (Json.bytes(payload).length > MAX_PAYLOAD_BYTES
                || Json.bytes(stored).length > CommandStore.MAX_PACKED_BYTES) {
            throw Problem.invalid(
                    "payload", "must be at most 1 MiB, and 80 KB once compressed or, if it holds a secret, 64 KB");
        }
    }
}
