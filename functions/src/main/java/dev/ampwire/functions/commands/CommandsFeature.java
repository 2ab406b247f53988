package dev.ampwire.functions.commands;

import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.stations.RequestedCalls;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import java.util.List;
import java.util.Optional;

/** Commands for stations, over HTTP and MQTT. */
public final class CommandsFeature implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.topic(
                "CommandRequest",
                List.of(new TopicFilter(Direction.CMD, MessageType.REQUEST, TopicFilter.ANY)),
                CommandTopics::new,
                Need.COMMAND_TOPICS,
                Need.MASTER_KEY);
        catalogue.topic(
                "CommandAnswer",
                List.of(
                        TopicFilter.up(MessageType.RESPONSE, TopicFilter.ANY),
                        TopicFilter.up(MessageType.ERROR, TopicFilter.ANY)),
                backend ->
                        new Answers(backend, new Commands(backend).rotations(), new RequestedCalls(backend.records())),
                Need.MASTER_KEY);
        catalogue.timer(Commands.KIND, backend -> new Dispatch(backend)::wake);
        catalogue.reaction(Stations.KIND, backend -> new WaitingLine(backend)::release);
        catalogue.reaction(Commands.KIND, backend -> new WaitingLine(backend)::leave);
        catalogue.reaction(Commands.KIND, backend -> new Commands(backend).rotations()::ended);
        catalogue.reaction(Commands.KIND, backend -> new CommandTopics(backend)::announce);
        catalogue.events(Commands.KIND, CommandsFeature::notices);
        catalogue.routes(CommandRoutes::new);
    }

    /** True again when a late answer replaces an unknown outcome. */
    static boolean hasEnded(Transition<Command> change) {
        return change.changed(command -> Optional.ofNullable(command.outcome()));
    }

    private static List<Notice> notices(Transition<Command> change) {
        Command command = change.latest();
        return hasEnded(change)
                ? List.of(Notice.of("command.completed", command.station(), command.id(), CommandView.of(command)))
                : List.of();
    }
}
