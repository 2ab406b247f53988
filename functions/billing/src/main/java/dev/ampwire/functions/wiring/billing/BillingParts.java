package dev.ampwire.functions.wiring.billing;

import dev.ampwire.functions.billing.Bills;
import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.billing.Ledgers;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/** Builds the billing area's classes, each when it is asked for. The public ones are for later areas. */
public record BillingParts(
        PlatformParts platform, StationsParts stations, PricingParts pricing, ChargingParts charging) {
    public Ledgers ledgers() {
        return new Ledgers(charging.sessions(), platform.records());
    }

    public Cdrs cdrs() {
        return new Cdrs(platform.records(), platform.clock());
    }

    Bills bills() {
        return new Bills(charging.sessions(), ledgers(), charging.reassessment());
    }
}
