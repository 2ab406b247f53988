package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.commands.Command.Attempt;
import dev.ampwire.functions.commands.Command.State;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.CallError;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Gets a command to the bridge. It is stamped for one connection before it is published, and that connection's bridge
 * drops repeats. So it can be published until it is answered, and is still carried out at most once.
 */
public record CommandDispatcher(
        CommandStore commandStore,
        Stations stations,
        CallOutcomes outcomes,
        CommandPlanner planner,
        CredentialRotations rotations,
        TopicPublisher publisher,
        Vault vault,
        Clock clock) {
    static final Duration CHECK_PERIOD = Duration.ofSeconds(10);

    /** The bridge reports its own timeout. This is for when that report is lost, and allows for a queue ahead of the call. */
    private static final Duration GIVE_UP = Duration.ofMinutes(20);

    /** Sends the command if it is still queued and its station is online. */
    Optional<Command> send(StationRef ref, String id) {
        Optional<Stored<Command>> stored = commandStore.load(ref, MessageIds.handle(id));
        Optional<Station> station = stations.find(ref).filter(Station::isOnline);
        if (stored.isEmpty()
                || station.isEmpty()
                || stored.get().value().state() != State.QUEUED
                || requireNonNull(station.get().link())
                        .connection()
                        .equals(stored.get().value().spentConnection())) {
            return stored.map(Stored::value);
        }
        Command next = prepared(station.get(), stored.get().value());
        if (!next.ended()) {
            outcomes.sending(station.get(), next);
        }
        if (!commandStore.replace(stored.get(), next)) {
            return send(ref, id);
        }
        publish(next);
        return Optional.of(next);
    }

    /** Publishes the call that is open, if one is. */
    void publish(Command command) {
        Attempt attempt = command.attempt();
        if (attempt == null || command.ended()) {
            return;
        }
        int call = attempt.results().size();
        StationTopic topic = new StationTopic(
                command.station(),
                Direction.DN,
                MessageType.REQUEST,
                attempt.action(),
                MessageIds.of(command.id(), call));
        Message message = attempt.calls()
                .get(call)
                .message(publisher.topics().name(topic))
                .with(Property.CONNECTION, attempt.connection())
                .with(Property.RECEIVED_AT, attempt.callSentAt().toString());
        publisher.publish(CommandDeadlines.atTheBridge(command, attempt)
                .map(deadline -> message.with(Property.EXPIRES_AT, deadline.toString()))
                .orElse(message));
    }

    public void wake(Stored<Command> due) {
        Command command = due.value();
        Attempt attempt = command.attempt();
        Instant now = clock.instant();
        Command next;
        if (attempt == null) {
            next = expired(command);
        } else if (isConnected(command.station(), attempt)
                && now.isBefore(attempt.callSentAt().plus(GIVE_UP))) {
            next = command.withAttempt(attempt.withCheckAt(now.plus(CHECK_PERIOD)));
        } else {
            next = command.ending(
                    State.UNKNOWN,
                    now,
                    CallError.DISCONNECTED,
                    "No answer came over the connection that the command was sent on");
        }
        if (commandStore.replace(due, next)) {
            publish(next);
        }
    }

    private Command prepared(Station station, Command command) {
        Instant now = clock.instant();
        if (command.expiresAt() != null && !command.expiresAt().isAfter(now)) {
            return expired(command);
        }
        if (command.expiresAt() == null && CommandDeadlines.isLate(command.createdAt(), now)) {
            return CommandDeadlines.refused(command, now);
        }
        Station.Link link = requireNonNull(station.link());
        try {
            CommandPlanner.Plan plan = planner.plan(
                    station, link.protocol(), command, command.payload().open(vault));
            rotations.sending(station, command, plan);
            return command.withAttempt(new Attempt(
                    link.connection(),
                    link.protocol(),
                    plan.action(),
                    plan.unified(),
                    plan.calls(),
                    List.of(),
                    now,
                    now,
                    now.plus(CHECK_PERIOD)));
        } catch (Problem problem) {
            // The station came back on another version, or what the command names has changed while it waited.
            return command.ending(State.FAILED, now, CallError.NOT_SENT, problem.detail());
        }
    }

    private Command expired(Command command) {
        return command.ending(State.EXPIRED, clock.instant(), CallError.NOT_SENT, "The station was not online in time");
    }

    private boolean isConnected(StationRef station, Attempt attempt) {
        return stations.find(station)
                .map(Station::link)
                .filter(link -> link.online() && link.connection().equals(attempt.connection()))
                .isPresent();
    }
}
