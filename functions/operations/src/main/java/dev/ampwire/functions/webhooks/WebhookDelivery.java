package dev.ampwire.functions.webhooks;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.PackedJson;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One event on its way to one endpoint.
 *
 * @param forParty whether the endpoint is a Plug&amp;Charge party's
 * @param log the latest attempts
 * @param expiresAt null while it is pending
 */
@Copyable
public record WebhookDelivery(
        String tenant,
        String endpointId,
        String eventId,
        String eventType,
        Instant eventAt,
        String resourceId,
        boolean forParty,
        PackedJson event,
        Status status,
        @Nullable Round round,
        int attempts,
        List<Attempt> log,
        @Nullable Instant expiresAt)
        implements WebhookDeliveryBuilder.With {
    private static final int MAX_LOG = 100;

    public enum Status {
        PENDING,
        DELIVERED,
        FAILED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The tries since it was queued or last replayed. */
    record Round(Instant nextAt, int failures, long waitedMillis) {}

    /** @param status null if no answer came */
    public record Attempt(
            Instant at,
            @Nullable Integer status,
            long durationMs,
            @Nullable String error) {}

    static WebhookDelivery of(Webhook webhook, Event event, String resourceId, Instant now) {
        return new WebhookDelivery(
                webhook.tenant(),
                webhook.id(),
                event.eventId(),
                event.eventType(),
                event.timestamp(),
                resourceId,
                webhook.options().role() != null,
                PackedJson.of(event),
                Status.PENDING,
                new Round(now, 0, 0),
                0,
                List.of(),
                null);
    }

    Optional<Attempt> lastAttempt() {
        return log.isEmpty() ? Optional.empty() : Optional.of(log.get(log.size() - 1));
    }

    boolean awaitsRetry() {
        return round != null && round.failures() > 0;
    }

    Outbox.Address address() {
        return new Outbox.Address(tenant, endpointId);
    }

    WebhookDelivery pending(Round next) {
        return withStatus(Status.PENDING).withRound(next).withExpiresAt(null);
    }

    WebhookDelivery ended(Status end, Instant keptUntil) {
        return withStatus(end).withRound(null).withExpiresAt(keptUntil);
    }

    WebhookDelivery after(Attempt attempt) {
        List<Attempt> latest = Stream.concat(log.stream().skip(log.size() < MAX_LOG ? 0 : 1), Stream.of(attempt))
                .toList();
        return withAttempts(attempts + 1).withLog(latest);
    }
}
