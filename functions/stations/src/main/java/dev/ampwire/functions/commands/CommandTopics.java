package dev.ampwire.functions.commands;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.StationTopic;
import java.time.Clock;
import java.time.Instant;

/** Commands over MQTT: requests from {@code cmd/request}, and every command's outcome to {@code cmd/response}. */
public record CommandTopics(Commands commands, TopicPublisher publisher, Clock clock) implements DeliveryHandler {
    @Override
    public void handle(Delivery request) {
        StationTopic topic = request.topic();
        try {
            CommandRequest asked =
                    new CommandRequest(topic.action(), ApiCall.parse(request.payload()), topic.messageId(), null);
            boolean late = request.publishedAt()
                    .filter(time -> CommandDeadlines.isLate(time, clock.instant()))
                    .isPresent();
            Command command =
                    late ? commands.refuseLate(topic.station(), asked) : commands.submit(topic.station(), asked);
            if (command.ended()) {
                publish(command);
            }
        } catch (Problem problem) {
            String code = switch (problem.status()) {
                case 404 -> "UnknownStation";
                case 409 -> "Conflict";
                default -> "InvalidCommand";
            };
            Instant now = clock.instant();
            publisher.publish(
                    topic.answer(MessageType.RESPONSE),
                    new CommandView(
                            topic.messageId(),
                            topic.station().id(),
                            topic.action(),
                            null,
                            Command.State.FAILED,
                            Json.object(),
                            null,
                            CallError.of(code, problem.detail()),
                            now,
                            null,
                            now,
                            null,
                            null,
                            null));
        }
    }

    public void announce(Transition<Command> change) {
        if (CommandEvents.hasEnded(change)) {
            publish(change.latest());
        }
    }

    private void publish(Command command) {
        publisher.publish(
                new StationTopic(command.station(), Direction.CMD, MessageType.RESPONSE, command.name(), command.id()),
                CommandView.of(command));
    }
}
