package dev.ampwire.functions.roaming.testing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.wiring.billing.BillingFeature;
import dev.ampwire.functions.wiring.billing.BillingParts;
import dev.ampwire.functions.wiring.roaming.RoamingFeature;
import dev.ampwire.functions.wiring.roaming.RoamingParts;
import java.util.List;

/** The real wiring of roaming and the areas before it. */
public final class AreasUpToRoaming {
    private AreasUpToRoaming() {}

    public static List<FunctionSpec> catalogue() {
        return AreasUpToCharging.catalogueOf(
                AreasUpToRoaming::earlier,
                new BillingFeature(AreasUpToRoaming::billing),
                new RoamingFeature(AreasUpToRoaming::roaming));
    }

    private static AreasUpToCharging earlier(Backend backend) {
        return new AreasUpToCharging(backend, same -> roaming(same).partnerAuthorizer());
    }

    private static BillingParts billing(Backend backend) {
        AreasUpToCharging areas = earlier(backend);
        return new BillingParts(areas.platform(), areas.stations(), areas.pricing(), areas.charging());
    }

    private static RoamingParts roaming(Backend backend) {
        AreasUpToCharging areas = earlier(backend);
        return new RoamingParts(
                areas.platform(), areas.stations(), areas.pricing(), areas.charging(), billing(backend));
    }
}
