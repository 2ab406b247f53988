package dev.ampwire.functions.commands;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Property;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;

/** The commands' records. */
public record CommandStore(Records records) {
    public static final Kind<Command> KIND = new Kind<>(
                    "command", Command.class, command -> key(command.station(), MessageIds.handle(command.id())))
            .ordered(command -> Keys.time(command.createdAt()) + "/" + MessageIds.handle(command.id()))
            .due(Command::dueAt)
            .expires(command -> Optional.of(command.keptUntil()));

    /** A record holds the payload twice, and the result. */
    static final int MAX_PACKED_BYTES = 110_000;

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
        records.update(
                KIND,
                key(station, MessageIds.handle(id)),
                command -> command.sessionId() == null ? command.withSessionId(sessionId) : command);
    }

    Optional<Stored<Command>> load(StationRef station, String handle) {
        return records.load(KIND, key(station, handle));
    }

    Selection<Command> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.of("commands", station), times);
    }

    boolean create(Command command) {
        return records.create(KIND, command);
    }

    boolean replace(Stored<Command> read, Command next) {
        return records.replace(KIND, read, next);
    }

    Optional<Command> update(Stored<Command> read, UnaryOperator<Command> change) {
        return records.update(KIND, read, change);
    }

    /** Changes the command that is stored under the draft's id, or else stores the changed draft. */
    Command upsert(Command draft, UnaryOperator<Command> change) {
        return records.upsert(KIND, KIND.key(draft), stored -> change.apply(stored.orElse(draft)));
    }

    private static Key key(StationRef station, String handle) {
        return new Key(Keys.of("commands", station), handle);
    }
}
