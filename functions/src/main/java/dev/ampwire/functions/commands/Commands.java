package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Property;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import tools.jackson.databind.JsonNode;

/** Durable commands: validated, stored, and then sent at most once. Submitting one needs the master key. */
public record Commands(Backend backend) {
    public static final Kind<Command> KIND = new Kind<>(
                    "command", Command.class, command -> key(command.station(), MessageIds.handle(command.id())))
            .ordered(command -> Keys.time(command.createdAt()) + "/" + MessageIds.handle(command.id()))
            .due(Command::dueAt)
            .expires(command -> Optional.of(command.keptUntil()));

    /** A record holds the payload twice, and the result. */
    static final int MAX_PACKED_BYTES = 110_000;

    static final int MAX_PAYLOAD_BYTES = 1024 * 1024;

    /** Throws a {@link Problem}, with nothing sent, if the request is invalid or the station is offline and it may not wait. */
    public Command submit(StationRef ref, CommandRequest request) {
        Station station = new Stations(backend).require(ref);
        Command command = draft(ref, request);
        Optional<Command> earlier = find(ref, command.id());
        if (earlier.isEmpty()) {
            checkSize(request.payloadOrEmpty(), command.payload());
            Planner.Plan plan = new Planner(backend).check(station, command, request.payloadOrEmpty());
            if (!station.isOnline() && command.expiresAt() == null) {
                throw Problem.conflict("The station is offline. Give expiresInSeconds to let the command wait for it.");
            }
            rotations().submitting(station, command, plan);
            if (command.expiresAt() != null) {
                joinLine(command);
            }
            earlier = backend.records().create(KIND, command) ? Optional.empty() : find(ref, command.id());
        }
        if (earlier.isPresent() && !earlier.get().fingerprint().equals(command.fingerprint())) {
            throw Problem.conflict("The messageId '" + command.id() + "' belongs to another command");
        }
        return new Dispatch(backend).send(ref, command.id()).orElse(command);
    }

    public Optional<Command> find(StationRef station, String id) {
        return load(station, MessageIds.handle(id)).map(Stored::value);
    }

    /** Whether a message on {@code dn} is a call of a stored command, and not one that somebody published under its id. */
    public boolean isOwn(Delivery call) {
        return load(call.station(), MessageIds.target(call.topic().messageId()).handle())
                .map(stored -> stored.value().attempt())
                .filter(attempt -> attempt.action().equals(call.topic().action())
                        && call.message().property(Property.CONNECTION).equals(Optional.of(attempt.connection())))
                .isPresent();
    }

    /** Waits until a command that was sent has ended, or the time is up. Its answer reaches another function, so this polls. */
    public Command await(Command submitted, Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        Command command = submitted;
        for (long pause = 5;
                command.state() == Command.State.SENT && System.nanoTime() - deadline < 0;
                pause = Math.min(pause * 3 / 2, 250)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            command = find(command.station(), command.id()).orElse(command);
        }
        return command;
    }

    /** Notes the session that a remote start produced. */
    public void link(StationRef station, String id, String sessionId) {
        backend.records()
                .update(
                        KIND,
                        key(station, MessageIds.handle(id)),
                        command -> command.sessionId() == null ? command.producing(sessionId) : command);
    }

    Optional<Stored<Command>> load(StationRef station, String handle) {
        return backend.records().load(KIND, key(station, handle));
    }

    Selection<Command> of(StationRef station, Range times) {
        return backend.records().inOrder(KIND, Keys.of("commands", station), times);
    }

    Command draft(StationRef ref, CommandRequest request) {
        String id = request.messageId() == null ? Keys.randomId() : MessageIds.checked(request.messageId());
        Instant now = backend.now();
        Instant expiresAt = request.expiresInSeconds() == null ? null : now.plusSeconds(request.expiresInSeconds());
        JsonNode payload = request.payloadOrEmpty();
        String fingerprint = backend.vault().hash("command/" + request.command(), Json.bytes(payload));
        return new Command(
                ref,
                id,
                request.command(),
                Cargo.of(backend.vault(), payload),
                fingerprint,
                now,
                expiresAt,
                requireNonNullElse(expiresAt, now).plus(backend.settings().retention()),
                null,
                null,
                null,
                null);
    }

    Rotations rotations() {
        return new Rotations(new Stations(backend), this, backend.vault(), backend.clock());
    }

    private void joinLine(Command command) {
        try {
            new WaitingLine(backend).join(command);
        } catch (Problem full) {
            rotations().withdrawUnsent(command);
            throw full;
        }
    }

    private static void checkSize(JsonNode payload, Cargo cargo) {
        if (Json.bytes(payload).length > MAX_PAYLOAD_BYTES || Json.bytes(cargo).length > MAX_PACKED_BYTES) {
            throw Problem.invalid(
                    "payload", "must be at most 1 MiB, and 80 KB once compressed or, if it holds a secret, 64 KB");
        }
    }

    private static Key key(StationRef station, String handle) {
        return new Key(Keys.of("commands", station), handle);
    }
}
