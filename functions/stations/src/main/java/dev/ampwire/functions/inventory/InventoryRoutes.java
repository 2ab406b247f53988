package dev.ampwire.functions.inventory;

import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.registry.Stations;
import java.util.Arrays;
import java.util.List;

/** What stations hold, in the API. */
public record InventoryRoutes(Inventories inventories, Stations stations) implements Routes {
    @Override
    public List<Route> all() {
        return Arrays.stream(Inventory.Category.values())
                .map(category -> Route.get(
                        "/stations/{id}/" + category.word(),
                        call -> inventories
                                .of(stations.require(call.station()).ref(), category)
                                .page(call.page())))
                .toList();
    }
}
