package dev.ampwire.functions.locations;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import java.util.List;

/** Locations in the API. */
public record LocationRoutes(Locations locations) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/locations", call -> existing(call).page(call.page()).map(Locations.Entry::location)),
                Route.get(
                        "/locations/{id}",
                        call -> locations
                                .find(call.tenant(), call.variable("id"))
                                .orElseThrow(() -> Problem.notFound("location", call.variable("id")))),
                Route.put(
                        "/locations/{id}",
                        call -> locations.put(
                                call.tenant(),
                                call.variable("id"),
                                ApiCall.parse(call.request().body()))),
                Route.delete("/locations/{id}", call -> locations.delete(call.tenant(), call.variable("id"))),
                Route.get(
                        "/ocpi/afir-report",
                        call -> existing(call)
                                .where(entry -> entry.location().publish()
                                        && !AfirGaps.of(entry.location())
                                                .missing()
                                                .isEmpty())
                                .page(call.page())
                                .map(entry -> AfirGaps.of(entry.location()))));
    }

    private Selection<Locations.Entry> existing(ApiCall call) {
        return locations.of(call.tenant()).where(entry -> !entry.deleted());
    }
}
