package dev.ampwire.functions.pricing.testing;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.commands.CommandTable;
import dev.ampwire.functions.presence.StationListener;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.wiring.platform.CatalogueBuilder;
import dev.ampwire.functions.wiring.platform.PlatformFeature;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingFeature;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsFeature;
import dev.ampwire.functions.wiring.stations.StationsParts;
import java.util.List;
import java.util.Map;

/** The real wiring of pricing and the areas before it, with no later area's commands or listener. */
public final class AreasUpToPricing {
    private AreasUpToPricing() {}

    public static List<FunctionSpec> catalogue() {
        return CatalogueBuilder.build(
                List.of(
                        new PlatformFeature(PlatformParts::new),
                        new StationsFeature(AreasUpToPricing::stations),
                        new PricingFeature(backend -> new PricingParts(new PlatformParts(backend), stations(backend)))),
                (backend, handler) -> stations(backend).pipeline(handler));
    }

    private static StationsParts stations(Backend backend) {
        return new StationsParts(
                new PlatformParts(backend), () -> new CommandTable(Map.of(), Map.of()), NoListener::new);
    }

    private record NoListener() implements StationListener {
        @Override
        public void status(Origin origin, Connector report) {}

        @Override
        public void boot(Origin origin) {}
    }
}
