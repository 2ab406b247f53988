package dev.ampwire.functions.webhooks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.functions.webhooks.WebhookDelivery.Status;
import dev.ampwire.model.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Webhooks and their deliveries in the API. */
public record WebhookRoutes(Webhooks webhooks, WebhookDeliveries deliveries, Clock clock) implements Routes {
    private static final int MAX_REPLAYED = 1000;
    private static final int DEFAULT_OVERLAP_SECONDS = 86_400;

    /** @param secret shown only when it is set */
    record View(
            String id,
            @JsonUnwrapped Webhook.Options options,
            Instant createdAt,
            @Nullable Instant overlapUntil,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String secret) {}

    record Rotation(@Nullable String secret, @Nullable Integer overlapSeconds) {}

    record Times(@Nullable Instant from, @Nullable Instant to) {}

    record Replayed(int replayed, boolean more) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.post(
                        "/webhooks", call -> WebResponse.json(201, view(webhooks.create(call.tenant(), call.json())))),
                Route.get(
                        "/webhooks",
                        call -> webhooks.of(call.tenant()).page(call.page()).map(webhook -> view(webhook, null))),
                Route.get("/webhooks/{id}", call -> view(named(call), null)),
                Route.patch("/webhooks/{id}", call -> view(webhooks.change(named(call), call.json()), null)),
                Route.delete("/webhooks/{id}", call -> webhooks.delete(named(call))),
                Route.post(
                        "/webhooks/{id}/pause",
                        call -> view(webhooks.change(named(call), Json.object().put("paused", true)), null)),
                Route.post(
                        "/webhooks/{id}/resume",
                        call -> view(webhooks.change(named(call), Json.object().put("paused", false)), null)),
                Route.post("/webhooks/{id}/rotate-secret", this::rotate),
                Route.post("/webhooks/{id}/test", this::test),
                Route.post("/webhooks/{id}/replay", this::replayFailures),
                Route.get("/webhooks/{id}/deliveries", this::list),
                Route.get("/webhooks/{id}/deliveries/{eventId}", call -> DeliveryView.of(delivery(call))),
                Route.post(
                        "/webhooks/{id}/deliveries/{eventId}/replay",
                        call -> WebResponse.json(202, DeliveryView.of(deliveries.replay(delivery(call))))));
    }

    private View rotate(ApiCall call) {
        Webhook webhook = named(call);
        Rotation rotation = call.body(Rotation.class);
        return view(webhooks.rotate(
                webhook,
                rotation.secret(),
                Duration.ofSeconds(requireNonNullElse(rotation.overlapSeconds(), DEFAULT_OVERLAP_SECONDS))));
    }

    private WebResponse test(ApiCall call) {
        Webhook webhook = named(call);
        Event event = new Event(
                Keys.digest(Keys.randomId()),
                "webhook.test",
                clock.instant(),
                call.tenant(),
                null,
                1,
                Json.object().put("webhookId", webhook.id()),
                null);
        return WebResponse.json(202, DeliveryView.of(deliveries.queue(webhook, event, webhook.id())));
    }

    private WebResponse replayFailures(ApiCall call) {
        Outbox.Address address = address(call);
        Times times = call.body(Times.class);
        Page<WebhookDelivery> failed = deliveries
                .of(address, Optional.of(Status.FAILED), Keys.between("", times.from(), times.to()))
                .page(PageRequest.first(MAX_REPLAYED));
        InParallel.forEach(failed.items(), deliveries::replay);
        return WebResponse.json(202, new Replayed(failed.items().size(), failed.nextCursor() != null));
    }

    private Page<DeliveryView> list(ApiCall call) {
        Optional<Status> status = call.query("status").map(word -> Status.valueOf(word.toUpperCase(Locale.ROOT)));
        return deliveries
                .of(address(call), status, call.times(""))
                .page(call.page())
                .map(DeliveryView::of);
    }

    private WebhookDelivery delivery(ApiCall call) {
        String eventId = call.variable("eventId");
        return deliveries
                .load(address(call), eventId)
                .map(Stored::value)
                .orElseThrow(() -> Problem.notFound("delivery", eventId));
    }

    private Outbox.Address address(ApiCall call) {
        return new Outbox.Address(call.tenant(), named(call).id());
    }

    private Webhook named(ApiCall call) {
        return webhooks.find(call.tenant(), call.variable("id"))
                .orElseThrow(() -> Problem.notFound("webhook", call.variable("id")));
    }

    private View view(Webhooks.WithSecret made) {
        return view(made.webhook(), made.secret());
    }

    private View view(Webhook webhook, @Nullable String secret) {
        Instant overlapUntil = Optional.ofNullable(webhook.retiring())
                .map(Webhook.Retiring::until)
                .filter(clock.instant()::isBefore)
                .orElse(null);
        return new View(webhook.id(), webhook.options(), webhook.createdAt(), overlapUntil, secret);
    }
}
