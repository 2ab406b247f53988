package dev.ampwire.functions.registry;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.records.Page;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Stations in the API. */
public record StationRoutes(Stations stations, FrameLog frameLog) implements Routes {

    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/stations", this::list),
                Route.get(
                        "/stations/{id}",
                        call -> StationView.of(stations.require(call.station()), frameLog.lastHeard(call.station()))),
                Route.put("/stations/{id}", call -> StationView.of(stations.put(call.station(), call.json()))),
                Route.delete("/stations/{id}", call -> stations.delete(call.station())));
    }

    private Page<StationView> list(ApiCall call) {
        Predicate<String> online = call.filter("online");
        Optional<String> status = call.query("status");
        String search = call.query("search").orElse("").toLowerCase(Locale.ROOT);
        return stations.of(call.tenant())
                .where(station -> online.test(Boolean.toString(station.isOnline())))
                .where(station -> status.isEmpty()
                        || station.connectors().stream()
                                .anyMatch(connector -> connector.status().equals(status.get())))
                .where(station -> search.isEmpty() || mentions(StationView.of(station), search))
                .page(call.page())
                .map(StationView::of);
    }

    private static boolean mentions(StationView station, String search) {
        return Stream.of(
                        station.id(),
                        station.settings().name(),
                        station.vendor(),
                        station.model(),
                        station.serialNumber())
                .anyMatch(text -> text != null && text.toLowerCase(Locale.ROOT).contains(search));
    }
}
