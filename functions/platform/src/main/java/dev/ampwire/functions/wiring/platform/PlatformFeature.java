package dev.ampwire.functions.wiring.platform;

import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.events.CarriedChanges;
import dev.ampwire.functions.events.EventRoutes;
import dev.ampwire.functions.tenants.TenantRoutes;
import java.util.List;
import java.util.function.Function;

/** The platform's routes. {@link CatalogueBuilder} makes the functions that all areas share. */
public record PlatformFeature(Function<Backend, PlatformParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.timer(CarriedChanges.KIND, parts.andThen(p -> p.carriedChanges()::wake));
        catalogue.routes(parts.andThen(p -> new TenantRoutes(p.tenants(), p.apiKeys(), p.settings(), p.clock())));
        catalogue.routes(parts.andThen(p -> new EventRoutes(p.eventLog(), p.clock())));
        catalogue.routes(parts.andThen(
                p -> () -> List.of(Route.get("/audit", p.auditLog()::page).needs(Role.ADMIN))));
    }
}
