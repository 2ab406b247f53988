package dev.ampwire.functions.wiring.pricing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.locations.LocationRoutes;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.pricing.TariffRoutes;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.registry.Stations;
import java.util.function.Function;

/** The events and routes of tariffs and locations. */
public record PricingFeature(Function<Backend, PricingParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.events(Tariffs.KIND, Tariffs::notices);
        catalogue.routes(
                parts.andThen(p -> new TariffRoutes(p.tariffs(), p.platform().clock())));
        catalogue.reaction(Stations.KIND, parts.andThen(p -> p.locations()::follow));
        catalogue.events(Locations.KIND, Locations::notices);
        catalogue.routes(parts.andThen(p -> new LocationRoutes(p.locations())));
    }
}
