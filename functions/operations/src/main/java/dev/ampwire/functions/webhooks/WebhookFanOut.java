package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.events.EventSubscriber;
import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.TenantCache;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** Queues each event for every webhook that wants it. */
public record WebhookFanOut(WebhookDeliveries deliveries, TenantCache<List<Webhook>> webhooks)
        implements EventSubscriber {
    public WebhookFanOut(WebhookDeliveries deliveries, Webhooks webhooks, Clock clock) {
        this(
                deliveries,
                new TenantCache<>(clock, tenant -> webhooks.of(tenant).stream().toList()));
    }

    @Override
    public void offer(String tenant, String eventType, Instant timestamp, Supplier<Occurrence> built) {
        List<Webhook> ofType = webhooks.get(tenant, timestamp).stream()
                .filter(webhook -> webhook.wantsType(eventType))
                .toList();
        if (!ofType.isEmpty()) {
            Occurrence occurrence = built.get();
            InParallel.write(
                    ofType.stream().filter(webhook -> webhook.wants(occurrence)).toList(),
                    webhook -> deliveries.queue(webhook, occurrence.event(), occurrence.resourceId()));
        }
    }
}
