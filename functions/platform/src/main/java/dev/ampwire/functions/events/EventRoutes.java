package dev.ampwire.functions.events;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.api.ServerSentEvents;
import dev.ampwire.functions.api.WaitingRoom;
import dev.ampwire.functions.web.WebResponse;
import java.time.Clock;
import java.util.List;
import java.util.function.Predicate;

/** The event log in the API. */
public record EventRoutes(EventLog eventLog, WaitingRoom waitingRoom, Clock clock) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/events", call -> eventLog.page(call.tenant(), call.times(""), filter(call), call.page())),
                Route.get("/events/stream", this::follow));
    }

    private WebResponse follow(ApiCall call) {
        Predicate<Event> wanted = filter(call);
        return ServerSentEvents.follow(
                call,
                waitingRoom,
                clock,
                (times, page) -> eventLog.page(call.tenant(), times, event -> true, page)
                        .map(event -> new ServerSentEvents.Entry(event.timestamp(), event, wanted.test(event))));
    }

    private static Predicate<Event> filter(ApiCall call) {
        String type = call.query("type").orElse("*");
        EventTypes.check("type", type);
        Predicate<String> station = call.filter("stationId");
        return event ->
                EventTypes.matches(type, event.eventType()) && station.test(requireNonNullElse(event.stationId(), ""));
    }
}
