package dev.ampwire.functions.wiring.operations;

import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.overview.DailyTotals;
import dev.ampwire.functions.overview.FleetStatus;
import dev.ampwire.functions.overview.Histories;
import dev.ampwire.functions.overview.ShardStatuses;
import dev.ampwire.functions.overview.TrafficCounter;
import dev.ampwire.functions.webhooks.WebhookDeliveries;
import dev.ampwire.functions.webhooks.Webhooks;
import dev.ampwire.functions.wiring.billing.BillingParts;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/** Builds the operations area's classes, each when it is asked for. The public ones are for later areas. */
public record OperationsParts(
        PlatformParts platform, StationsParts stations, ChargingParts charging, BillingParts billing) {
    OutboxScheduler outboxScheduler() {
        return new OutboxScheduler(platform.records(), platform.clock(), WebhookDeliveries.LEASES);
    }

    WebhookDeliveries webhookDeliveries() {
        return new WebhookDeliveries(platform.outbox(), outboxScheduler(), platform.records(), platform.clock());
    }

    Webhooks webhooks() {
        return new Webhooks(
                outboxScheduler(), platform.records(), platform.outbound(), platform.vault(), platform.clock());
    }

    FleetStatus fleetStatus() {
        return new FleetStatus(stations.stations(), charging.sessions(), new ShardStatuses(platform.records()));
    }

    DailyTotals dailyTotals() {
        return new DailyTotals(
                charging.sessions(), new Histories(platform.records(), platform.clock()), platform.clock());
    }

    TrafficCounter trafficCounter() {
        return new TrafficCounter(fleetStatus(), stations.frameLog(), platform.clock());
    }
}
