package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbound.OutboundException;
import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes signed requests to one endpoint. */
public final class WebhookSender {
    static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** The body is read only so that the connection can be used again. */
    private static final int MAX_RESPONSE_BYTES = 16 * 1024;

    private final Outbound outbound;
    private final Clock clock;
    private final Webhook.Options options;
    private final WebhookSigner signer;

    record Outcome(WebhookDelivery.Attempt attempt, Optional<Duration> retryAfter) {}

    record Batch(List<Entry> entries, int pending, long timestamp) {}

    record Entry(
            String entityType,
            String entityId,
            String eventType,
            JsonNode payload,
            String eventId,
            long sequence,
            String event,
            @Nullable String stationId) {
        static Entry of(WebhookDelivery delivery) {
            Event event = Json.read(delivery.event().json(), Event.class);
            int dot = event.eventType().lastIndexOf('.');
            String change = switch (event.eventType().substring(dot + 1)) {
                case "created", "started", "added" -> "created";
                case "deleted" -> "deleted";
                default -> "updated";
            };
            return new Entry(
                    event.eventType().substring(0, event.eventType().indexOf('.')),
                    delivery.resourceId(),
                    change,
                    event.payload(),
                    event.eventId(),
                    event.sequence(),
                    event.eventType(),
                    event.stationId());
        }
    }

    public WebhookSender(Outbound outbound, Vault vault, Clock clock, Webhook webhook) {
        this.outbound = outbound;
        this.clock = clock;
        this.options = webhook.options();
        this.signer = WebhookSigner.of(vault, webhook, clock.instant());
    }

    Outcome one(WebhookDelivery delivery) {
        return send(delivery.eventId(), Json.bytes(delivery.event().json()));
    }

    Outcome batch(List<WebhookDelivery> deliveries, int backlog) {
        return send(
                "",
                Json.bytes(new Batch(
                        deliveries.stream().map(Entry::of).toList(),
                        backlog,
                        clock.instant().toEpochMilli())));
    }

    private Outcome send(String eventId, byte[] body) {
        Instant start = clock.instant();
        try {
            OutboundResponse response =
                    outbound.send(new OutboundRequest("POST", options.url(), signer.headers(eventId, body, start), body)
                            .within(TIMEOUT)
                            .reading(MAX_RESPONSE_BYTES));
            String error = options.format().isDelivered(response.status())
                    ? null
                    : "The endpoint answered " + response.status();
            return new Outcome(
                    attempt(start, response.status(), error),
                    RetryPolicy.retryAfter(response.headers().get("retry-after"), clock.instant()));
        } catch (OutboundException e) {
            return new Outcome(attempt(start, null, e.reason()), Optional.empty());
        }
    }

    private WebhookDelivery.Attempt attempt(Instant start, @Nullable Integer status, @Nullable String error) {
        return new WebhookDelivery.Attempt(
                start, status, Duration.between(start, clock.instant()).toMillis(), error);
    }
}
