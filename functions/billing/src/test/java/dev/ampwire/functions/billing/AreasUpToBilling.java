package dev.ampwire.functions.billing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.wiring.billing.BillingFeature;
import dev.ampwire.functions.wiring.billing.BillingParts;
import java.util.List;
import java.util.function.UnaryOperator;

/** The real wiring of billing and the areas before it. */
public final class AreasUpToBilling {
    private AreasUpToBilling() {}

    static List<FunctionSpec> catalogue() {
        return catalogue(UnaryOperator.identity());
    }

    /** @param forBilling makes billing's backend from that of the other areas */
    public static List<FunctionSpec> catalogue(UnaryOperator<Backend> forBilling) {
        return AreasUpToCharging.catalogue(new BillingFeature(backend -> {
            AreasUpToCharging areas = new AreasUpToCharging(forBilling.apply(backend));
            return new BillingParts(areas.platform(), areas.stations(), areas.pricing(), areas.charging());
        }));
    }
}
