package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.OutboxLease;
import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.webhooks.WebhookDelivery.Status;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** The delivery log. A pending delivery also has an entry in its endpoint's {@link Outbox}. */
public record WebhookDeliveries(Outbox outbox, OutboxScheduler scheduler, Records records, Clock clock) {
    static final String GIVEN_UP = "webhook.failed";

    /** The change stream has a delivery only when it has failed, or is for a Plug&amp;Charge party. */
    public static final Kind<WebhookDelivery> KIND = new Kind<>(
                    "delivery", WebhookDelivery.class, delivery -> key(delivery.address(), delivery.eventId()))
            .watchedIf(delivery -> delivery.status() == Status.FAILED || delivery.forParty())
            .listed(WebhookDeliveries::places)
            .expires(delivery -> Optional.ofNullable(delivery.expiresAt()));

    public static final Kind<OutboxLease> LEASES = OutboxLease.kind("courier");

    /** Queues an event for an endpoint. A repeat finishes what an interrupted call began, and no more. */
    WebhookDelivery queue(Webhook webhook, Event event, String resourceId) {
        WebhookDelivery fresh = WebhookDelivery.of(webhook, event, resourceId, clock.instant());
        WebhookDelivery delivery = records.create(KIND, fresh)
                ? fresh
                : records.find(KIND, KIND.key(fresh)).orElse(fresh);
        dispatch(delivery);
        return delivery;
    }

    /** Sends it again now, under the same event id and with a fresh round of retries. */
    WebhookDelivery replay(WebhookDelivery delivery) {
        WebhookDelivery again = records.update(
                        KIND,
                        KIND.key(delivery),
                        stored -> stored.pending(new WebhookDelivery.Round(clock.instant(), 0, 0)))
                .orElseThrow(() -> Problem.notFound("delivery", delivery.eventId()));
        dispatch(again);
        return again;
    }

    Optional<Stored<WebhookDelivery>> load(Outbox.Address address, String eventId) {
        return records.load(KIND, key(address, eventId));
    }

    /** By the time of their events. */
    Selection<WebhookDelivery> of(Outbox.Address address, Optional<Status> status, Range times) {
        return records.list(
                        KIND,
                        status.filter(wanted -> wanted != Status.DELIVERED)
                                .map(wanted -> listing(address, wanted))
                                .orElse(listing(address)),
                        times)
                .where(delivery -> status.isEmpty() || delivery.status() == status.get());
    }

    /** Giving up on the news that something was given up is no news, or it would never end. */
    public static List<Notice> notices(Transition<WebhookDelivery> change) {
        WebhookDelivery delivery = change.latest();
        return change.became(known -> known.status() == Status.FAILED)
                        && !delivery.eventType().equals(GIVEN_UP)
                ? List.of(Notice.of(GIVEN_UP, delivery.tenant(), delivery.endpointId(), DeliveryView.of(delivery)))
                : List.of();
    }

    /** Finishes a replay that was interrupted between its two writes. */
    public void followReplay(Transition<WebhookDelivery> change) {
        if (change.before() != null && change.before().status() == Status.FAILED && change.after() != null) {
            dispatch(change.after());
        }
    }

    private void dispatch(WebhookDelivery delivery) {
        WebhookDelivery.Round round = delivery.round();
        if (round != null) {
            outbox.add(new Outbox.Entry(delivery.address(), round.nextAt(), delivery.eventId()));
            scheduler.schedule(delivery.address(), round.nextAt());
        }
    }

    private static List<Indexes.Place> places(WebhookDelivery delivery) {
        String position = Keys.time(delivery.eventAt()) + "/" + delivery.eventId();
        Indexes.Place inAll = listing(delivery.address()).at(position);
        return delivery.status() == Status.DELIVERED
                ? List.of(inAll)
                : List.of(inAll, listing(delivery.address(), delivery.status()).at(position));
    }

    private static Listing listing(Outbox.Address address) {
        return new Listing(0, address.partition("deliveries"));
    }

    private static Listing listing(Outbox.Address address, Status status) {
        return new Listing(1, address.partition("deliveries") + "/" + status.word());
    }

    private static Key key(Outbox.Address address, String eventId) {
        return new Key(address.partition("delivery") + "/" + Keys.path(eventId), "delivery");
    }
}
