package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.TenantCache;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;

/** Queues each event for every webhook that wants it. */
public record WebhookFanOut(WebhookDeliveries deliveries, TenantCache<List<Webhook>> webhooks)
        implements Consumer<Occurrence> {
    public WebhookFanOut(WebhookDeliveries deliveries, Webhooks webhooks, Clock clock) {
        this(
                deliveries,
                new TenantCache<>(clock, tenant -> webhooks.of(tenant).stream().toList()));
    }

    @Override
    public void accept(Occurrence occurrence) {
        InParallel.forEach(
                webhooks.get(occurrence.event().tenant(), occurrence.event().timestamp()).stream()
                        .filter(webhook -> webhook.wants(occurrence))
                        .toList(),
                webhook -> deliveries.queue(webhook, occurrence.event(), occurrence.resourceId()));
    }
}
