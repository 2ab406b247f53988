package dev.ampwire.functions.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.web.WebResponse;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.function.Consumer;

/** How the API answers a request that sends a command. */
public record CommandHttpResponses(CommandStore commandStore) {
    /** API Gateway ends a request at 30 s. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(25);

    /** 200 if the command ends in time, and otherwise 202 with its location. */
    public WebResponse await(Command submitted) {
        return await(submitted, command -> {});
    }

    /** @param beforeAnswer is given the command as the response will show it */
    public WebResponse await(Command submitted, Consumer<Command> beforeAnswer) {
        Command command = commandStore.await(submitted, LONGEST_WAIT);
        beforeAnswer.accept(command);
        if (command.ended()) {
            return WebResponse.json(200, CommandView.of(command));
        }
        String path =
                ApiRouter.BASE + "/stations/" + segment(command.station().id()) + "/commands/" + segment(command.id());
        return WebResponse.json(202, CommandView.of(command)).with("Location", path);
    }

    private static String segment(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
