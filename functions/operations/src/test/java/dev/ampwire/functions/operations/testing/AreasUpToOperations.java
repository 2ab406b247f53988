package dev.ampwire.functions.operations.testing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.wiring.billing.BillingFeature;
import dev.ampwire.functions.wiring.billing.BillingParts;
import dev.ampwire.functions.wiring.operations.OperationsFeature;
import dev.ampwire.functions.wiring.operations.OperationsParts;
import java.util.List;

/** The real wiring of operations and the areas that it uses. */
public final class AreasUpToOperations {
    private AreasUpToOperations() {}

    public static List<FunctionSpec> catalogue() {
        return AreasUpToCharging.catalogue(
                new BillingFeature(AreasUpToOperations::billing),
                new OperationsFeature(AreasUpToOperations::operations));
    }

    private static BillingParts billing(Backend backend) {
        AreasUpToCharging areas = new AreasUpToCharging(backend);
        return new BillingParts(areas.platform(), areas.stations(), areas.pricing(), areas.charging());
    }

    private static OperationsParts operations(Backend backend) {
        AreasUpToCharging areas = new AreasUpToCharging(backend);
        return new OperationsParts(areas.platform(), areas.stations(), areas.charging(), billing(backend));
    }
}
