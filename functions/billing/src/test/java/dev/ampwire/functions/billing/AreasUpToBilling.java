package dev.ampwire.functions.billing;

import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.wiring.billing.BillingFeature;
import dev.ampwire.functions.wiring.billing.BillingParts;
import java.util.List;

/** The real wiring of billing and the areas before it. */
final class AreasUpToBilling {
    private AreasUpToBilling() {}

    static List<FunctionSpec> catalogue() {
        return AreasUpToCharging.catalogue(new BillingFeature(backend -> {
            AreasUpToCharging areas = new AreasUpToCharging(backend);
            return new BillingParts(areas.platform(), areas.stations(), areas.pricing(), areas.charging());
        }));
    }
}
