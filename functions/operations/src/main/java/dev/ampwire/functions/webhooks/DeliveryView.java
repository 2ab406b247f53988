package dev.ampwire.functions.webhooks;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A delivery as the API and events show it. */
record DeliveryView(
        String id,
        String webhookId,
        String eventId,
        String eventType,
        Instant eventAt,
        WebhookDelivery.Status status,
        int attempts,
        @Nullable String error,
        @Nullable Instant nextAttemptAt,
        List<WebhookDelivery.Attempt> log) {
    static DeliveryView of(WebhookDelivery delivery) {
        WebhookDelivery.Round round = delivery.round();
        return new DeliveryView(
                delivery.eventId(),
                delivery.endpointId(),
                delivery.eventId(),
                delivery.eventType(),
                delivery.eventAt(),
                delivery.status(),
                delivery.attempts(),
                delivery.lastAttempt().map(WebhookDelivery.Attempt::error).orElse(null),
                round == null ? null : round.nextAt(),
                delivery.log());
    }
}
