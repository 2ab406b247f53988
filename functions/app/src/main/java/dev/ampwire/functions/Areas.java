package dev.ampwire.functions;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.wiring.billing.BillingParts;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.operations.OperationsParts;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.roaming.RoamingParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/**
 * The one place where areas meet. Each is given those that it uses, and a supplier for what it asks of a later one.
 * Nothing is built until a function asks for it.
 */
public record Areas(Backend backend) {
    public PlatformParts platform() {
        return new PlatformParts(backend);
    }

    public StationsParts stations() {
        return new StationsParts(
                platform(), () -> charging().commands(), () -> charging().sessionStatusUpdates());
    }

    PricingParts pricing() {
        return new PricingParts(platform(), stations());
    }

    ChargingParts charging() {
        return new ChargingParts(
                platform(), stations(), pricing(), () -> roaming().partnerAuthorizer());
    }

    BillingParts billing() {
        return new BillingParts(platform(), stations(), pricing(), charging());
    }

    RoamingParts roaming() {
        return new RoamingParts(platform(), stations(), pricing(), charging(), billing());
    }

    OperationsParts operations() {
        return new OperationsParts(platform(), stations(), charging(), billing());
    }
}
