package dev.ampwire.functions.reservations;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import java.util.List;
import java.util.function.Predicate;

/** Reservations in the API. */
public record ReservationRoutes(Reservations reservations, Stations stations) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(Route.get("/stations/{id}/reservations", this::list));
    }

    private Page<Reservation> list(ApiCall call) {
        Predicate<String> state = call.filter("state");
        return reservations
                .of(stations.require(call.station()).ref(), call.times(""))
                .where(entry -> state.test(entry.reservation().state().word()))
                .page(call.page())
                .map(Reservations.Entry::reservation);
    }
}
