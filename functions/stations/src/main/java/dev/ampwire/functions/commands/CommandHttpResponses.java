package dev.ampwire.functions.commands;

import dev.ampwire.functions.api.WaitingRoom;
import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.web.PathIds;
import dev.ampwire.functions.web.WebResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** How the API answers a request that sends a command. */
public record CommandHttpResponses(CommandStore commandStore, WaitingRoom waitingRoom) {
    /** API Gateway ends a request at 30 s. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(25);

    /** 200 if the command ends in time, and otherwise 202 with its location: at once, if too many requests are waiting. */
    public WebResponse await(Command submitted) {
        return await(submitted, command -> {});
    }

    /** @param beforeAnswer is given the command as the response will show it */
    public WebResponse await(Command submitted, Consumer<Command> beforeAnswer) {
        Command command = submitted.state() != Command.State.SENT
                ? submitted
                : waitingRoom
                        .admit(WaitingRoom.Purpose.COMMAND, () -> commandStore.await(submitted, LONGEST_WAIT))
                        .orElse(submitted);
        beforeAnswer.accept(command);
        if (command.ended()) {
            return WebResponse.json(200, CommandView.of(command));
        }
        String path = ApiRouter.BASE
                + PathIds.write(List.of("stations", command.station().id(), "commands", command.id()));
        return WebResponse.json(202, CommandView.of(command)).with("Location", path);
    }
}
