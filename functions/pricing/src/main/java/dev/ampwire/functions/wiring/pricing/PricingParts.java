package dev.ampwire.functions.wiring.pricing;

import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.offers.Offers;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/** Builds the pricing area's classes, each when it is asked for. The public ones are for later areas. */
public record PricingParts(PlatformParts platform, StationsParts stations) {
    public Offers offers() {
        return new Offers(tariffs(), locations());
    }

    public Tariffs tariffs() {
        return new Tariffs(platform.records(), platform.clock());
    }

    public Locations locations() {
        return new Locations(stations.stations(), platform.records(), platform.clock());
    }
}
