package dev.ampwire.functions.pricing;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.web.Problem;
import java.time.Clock;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Tariffs in the API. */
public record TariffRoutes(Tariffs tariffs, Clock clock) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        "/tariffs",
                        call -> tariffs.of(call.tenant()).page(call.page()).map(Tariffs.Entry::tariff)),
                Route.get("/tariffs/{id}", this::named),
                Route.put(
                        "/tariffs/{id}",
                        call -> tariffs.put(
                                call.tenant(),
                                call.variable("id"),
                                ApiCall.parse(call.request().body()))),
                Route.delete("/tariffs/{id}", call -> {
                    if (!tariffs.delete(call.tenant(), call.variable("id"))) {
                        throw Problem.notFound("tariff", call.variable("id"));
                    }
                }),
                Route.post(
                        "/tariffs/{id}/quote",
                        call -> call.body(QuoteRequest.class).priced(named(call), clock.instant())),
                Route.post("/quotes", this::quoteDraft));
    }

    private Breakdown quoteDraft(ApiCall call) {
        JsonNode body = call.json();
        return ApiCall.bind(body.path("charge"), QuoteRequest.class)
                .priced(Tariffs.read("draft", body.path("tariff"), clock.instant()), clock.instant());
    }

    private Tariff named(ApiCall call) {
        return tariffs.find(call.tenant(), call.variable("id"))
                .orElseThrow(() -> Problem.notFound("tariff", call.variable("id")));
    }
}
