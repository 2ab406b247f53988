package dev.ampwire.functions.pipeline;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.api.ServerSentEvents;
import dev.ampwire.functions.api.WaitingRoom;
import dev.ampwire.functions.frames.Deviations;
import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.frames.RawMessages;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.StationRef;
import java.time.Clock;
import java.util.List;
import java.util.function.Predicate;

/** What stations really sent, in the API: frames, deviations and raw messages. */
public record FrameRoutes(
        RawMessages messages,
        Deviations deviations,
        FrameLog frameLog,
        Stations stations,
        WaitingRoom waitingRoom,
        Clock clock)
        implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/stations/{id}/frames", this::frames),
                Route.get("/stations/{id}/frames/stream", this::followFrames),
                Route.get("/stations/{id}/deviations", call -> new Page<>(deviations.of(registered(call)), null)),
                Route.delete("/stations/{id}/deviations", call -> deviations.clear(registered(call))),
                Route.get("/raw-messages", this::rawMessages),
                Route.get("/stations/{id}/raw-messages/{messageId}", this::rawContent));
    }

    private Page<FrameLog.Frame> frames(ApiCall call) {
        Predicate<String> action = call.filter("action");
        Predicate<String> direction = call.filter("direction");
        Predicate<String> type = call.filter("type");
        return frameLog.page(
                registered(call),
                call.times(""),
                frame -> action.test(frame.action())
                        && direction.test(frame.direction())
                        && type.test(frame.type().level()),
                call.page());
    }

    private WebResponse followFrames(ApiCall call) {
        StationRef station = registered(call);
        return ServerSentEvents.follow(
                call,
                waitingRoom,
                clock,
                (times, page) -> frameLog.exchanges(station, times, page)
                        .map(entry ->
                                new ServerSentEvents.Entry(entry.frames().get(0).at(), entry.frames(), true)));
    }

    private Page<RawMessages.View> rawMessages(ApiCall call) {
        return call.query("stationId")
                .map(id -> messages.of(new StationRef(call.tenant(), id), call.times("")))
                .orElseGet(() -> messages.of(call.tenant(), call.times("")))
                .page(call.page())
                .map(RawMessages.RawMessage::view);
    }

    private WebResponse rawContent(ApiCall call) {
        String id = call.variable("messageId");
        return WebResponse.of(
                200,
                "application/octet-stream",
                messages.content(call.station(), id).orElseThrow(() -> Problem.notFound("raw message", id)));
    }

    private StationRef registered(ApiCall call) {
        return stations.require(call.station()).ref();
    }
}
