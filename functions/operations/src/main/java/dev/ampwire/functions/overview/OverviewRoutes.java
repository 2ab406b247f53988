package dev.ampwire.functions.overview;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.api.ServerSentEvents;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;

/** The fleet's figures in the API. */
public record OverviewRoutes(
        DailyTotals dailyTotals, TrafficCounter trafficCounter, Stations stations, FleetStatus fleetStatus)
        implements Routes {
    private static final Duration REFRESH = Duration.ofSeconds(3);

    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/overview", this::overview),
                Route.get("/overview/stream", call -> ServerSentEvents.snapshot(overview(call), REFRESH)),
                Route.get("/overview/days", call -> new Page<>(dailyTotals.of(call.tenant(), zone(call)), null)),
                Route.get("/overview/traffic", call -> trafficCounter.ofFleet(call.tenant())),
                Route.get(
                        "/stations/{id}/traffic",
                        call -> trafficCounter.of(
                                List.of(stations.require(call.station()).ref()), 1)));
    }

    private Overview overview(ApiCall call) {
        return Overview.of(fleetStatus.of(call.tenant()));
    }

    private static ZoneId zone(ApiCall call) {
        try {
            return ZoneId.of(call.query("timeZone").orElse("UTC"));
        } catch (DateTimeException e) {
            throw Problem.badRequest("timeZone", "must be a time zone such as Europe/Berlin");
        }
    }
}
