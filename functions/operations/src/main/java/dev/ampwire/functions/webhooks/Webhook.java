package dev.ampwire.functions.webhooks;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.events.Audience;
import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.events.EventTypes;
import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.functions.records.Copyable;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A webhook: where events go, which ones, and how they are signed.
 *
 * @param retiring the secret before the last rotation, while it still signs
 */
@Copyable
public record Webhook(
        String tenant,
        String id,
        Instant createdAt,
        Options options,
        String sealedSecret,
        @Nullable Retiring retiring) implements WebhookBuilder.With {
    /**
     * What the user sets.
     *
     * @param stationIds null for all stations
     * @param role with {@code partyId}, makes it a Plug&amp;Charge party's endpoint, which hears only what concerns that party
     */
    public record Options(
            String url,
            List<String> events,
            @Nullable List<String> stationIds,
            WebhookFormat format,
            @Nullable String signatureHeader,
            @Nullable Retry retry,
            @Nullable String role,
            @Nullable String partyId,
            boolean paused,
            @Nullable String description) {}

    /** A null part is the format's own. */
    public record Retry(
            @Nullable Integer intervalSeconds, @Nullable Integer maxAgeSeconds) {}

    record Retiring(String sealedSecret, Instant until) {}

    boolean wants(Occurrence occurrence) {
        Event event = occurrence.event();
        boolean aboutItself = event.eventType().equals(WebhookDeliveries.GIVEN_UP)
                && occurrence.resourceId().equals(id);
        return !aboutItself
                && !event.timestamp().isBefore(createdAt)
                && concerns(occurrence.audience())
                && wantsType(event.eventType())
                && (options.stationIds() == null
                        || (event.stationId() != null && options.stationIds().contains(event.stationId())));
    }

    boolean wantsType(String eventType) {
        return options.events().stream().anyMatch(pattern -> EventTypes.matches(pattern, eventType));
    }

    private boolean concerns(Set<String> audience) {
        String role = options.role();
        return role == null
                || audience.contains(role)
                || audience.contains(Audience.party(role, requireNonNull(options.partyId())));
    }

    Webhook rotated(String newSealedSecret, Instant overlapEnd) {
        return withSealedSecret(newSealedSecret).withRetiring(new Retiring(sealedSecret, overlapEnd));
    }
}
