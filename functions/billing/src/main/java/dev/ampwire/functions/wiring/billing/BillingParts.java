package dev.ampwire.functions.wiring.billing;

import dev.ampwire.functions.billing.BillViews;
import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.billing.FinalBills;
import dev.ampwire.functions.billing.SessionBiller;
import dev.ampwire.functions.sampleretention.EarlierSessions;
import dev.ampwire.functions.sampleretention.RetentionQueue;
import dev.ampwire.functions.sampleretention.SampleRetention;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/** Builds the billing area's classes, each when it is asked for. The public ones are for later areas. */
public record BillingParts(
        PlatformParts platform, StationsParts stations, PricingParts pricing, ChargingParts charging) {
    public SessionBiller biller() {
        return new SessionBiller(charging.sessions(), platform.records());
    }

    public Cdrs cdrs() {
        return new Cdrs(platform.records(), platform.clock());
    }

    RetentionQueue retentionQueue() {
        return new RetentionQueue(platform.records(), platform.clock());
    }

    SampleRetention sampleRetention() {
        return new SampleRetention(
                retentionQueue(),
                new EarlierSessions(charging.sessions(), platform.tenants(), platform.records()),
                new FinalBills(charging.sessions(), biller(), cdrs(), charging.currentRulesPreview()),
                charging.sampleDrops(),
                platform.settings(),
                platform.clock());
    }

    BillViews billViews() {
        return new BillViews(charging.sessions(), biller(), charging.currentRulesPreview());
    }
}
