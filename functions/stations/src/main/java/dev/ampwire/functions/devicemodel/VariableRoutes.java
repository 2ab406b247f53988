package dev.ampwire.functions.devicemodel;

import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.registry.Stations;
import java.util.List;

/** The device model in the API. */
public record VariableRoutes(DeviceModel deviceModel, Stations stations) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(Route.get(
                "/stations/{id}/variables",
                call -> deviceModel.page(
                        stations.require(call.station()).ref(),
                        call.query("search").orElse(""),
                        call.page())));
    }
}
