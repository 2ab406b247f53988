package dev.ampwire.functions.commands;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.util.List;
import java.util.function.Predicate;

/** Commands in the API. */
public record CommandRoutes(
        Commands commands, CommandStore commandStore, CommandHttpResponses responses, Stations stations)
        implements Routes {

    @Override
    public List<Route> all() {
        return List.of(
                Route.post("/stations/{id}/commands", this::submit),
                Route.get("/stations/{id}/commands", this::list),
                Route.get(
                        "/stations/{id}/commands/{commandId}",
                        call -> CommandView.of(commandStore
                                .find(call.station(), call.variable("commandId"))
                                .orElseThrow(() -> Problem.notFound("command", call.variable("commandId"))))));
    }

    private WebResponse submit(ApiCall call) {
        return responses.await(commands.submit(call.station(), call.body(CommandRequest.class)));
    }

    private Page<CommandView> list(ApiCall call) {
        Predicate<String> state = call.filter("state");
        return commandStore
                .of(stations.require(call.station()).ref(), call.times(""))
                .where(command -> state.test(command.state().word()))
                .page(call.page())
                .map(CommandView::of);
    }
}
