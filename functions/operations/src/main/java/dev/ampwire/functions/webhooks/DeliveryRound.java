package dev.ampwire.functions.webhooks;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.Recipient;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.webhooks.WebhookDelivery.Attempt;
import dev.ampwire.functions.webhooks.WebhookDelivery.Round;
import dev.ampwire.functions.webhooks.WebhookDelivery.Status;
import dev.ampwire.model.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One pass over what is due in an outbox. Events of different resources go out side by side, and those of one resource in
 * order.
 *
 * @param webhook empty if it has been deleted
 */
public record DeliveryRound(
        Outbox outbox,
        WebhookDeliveries deliveries,
        Records records,
        Retention retention,
        Clock clock,
        Function<Webhook, WebhookSender> senders,
        Outbox.Address address,
        Optional<Webhook> webhook)
        implements Recipient {

    /** No request starts later than this into a round. */
    private static final Duration LAST_START = LONGEST_ROUND.minus(WebhookSender.TIMEOUT);

    private static final int MAX_ENTRIES = 100;
    private static final int MAX_BATCH_BYTES = 1024 * 1024;
    private static final int MAX_BACKLOG_COUNTED = 10_000;

    private record DueDelivery(Outbox.Entry entry, Stored<WebhookDelivery> stored) {
        WebhookDelivery delivery() {
            return stored.value();
        }
    }

    @Override
    public boolean isGone() {
        return webhook.isEmpty();
    }

    @Override
    public boolean isPaused() {
        return webhook.filter(known -> known.options().paused()).isPresent();
    }

    @Override
    public boolean deliver(Instant now) {
        List<Outbox.Entry> first = outbox.first(address, MAX_ENTRIES + 1);
        List<Outbox.Entry> due = first.stream()
                .limit(MAX_ENTRIES)
                .filter(entry -> webhook.isEmpty() || !entry.dueAt().isAfter(now))
                .toList();
        List<DueDelivery> items = InParallel.map(due, this::open).stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparing(item -> item.delivery().eventAt()))
                .toList();
        if (webhook.isEmpty()) {
            InParallel.forEach(items, item -> {
                records.delete(WebhookDeliveries.KIND, item.stored());
                outbox.remove(item.entry());
            });
        } else if (webhook.get().options().format() != WebhookFormat.BATCH) {
            postEach(senders.apply(webhook.get()), items);
        } else if (!items.isEmpty()) {
            int waiting = (first.size() > MAX_ENTRIES ? outbox.first(address, MAX_BACKLOG_COUNTED) : first).size();
            postTogether(senders.apply(webhook.get()), items, Math.max(0, waiting - due.size()));
        }
        return !due.isEmpty();
    }

    private Optional<DueDelivery> open(Outbox.Entry entry) {
        Optional<DueDelivery> item = deliveries
                .load(address, entry.itemId())
                .filter(stored -> stored.value().round() != null
                        && stored.value().round().nextAt().equals(entry.dueAt()))
                .map(stored -> new DueDelivery(entry, stored));
        if (item.isEmpty()) {
            outbox.remove(entry);
        }
        return item;
    }

    private void postEach(WebhookSender sender, List<DueDelivery> items) {
        Instant lastStart = clock.instant().plus(LAST_START);
        Map<String, List<DueDelivery>> byResource = items.stream()
                .collect(Collectors.groupingBy(
                        item -> item.delivery().resourceId(), LinkedHashMap::new, Collectors.toList()));
        InParallel.forEach(
                List.copyOf(byResource.values()),
                inOrder -> inOrder.stream()
                        .takeWhile(item -> clock.instant().isBefore(lastStart))
                        .forEach(item -> settle(item, sender.one(item.delivery()))));
    }

    private void postTogether(WebhookSender sender, List<DueDelivery> items, int othersWaiting) {
        List<DueDelivery> batch = new ArrayList<>();
        for (int bytes = 0; batch.size() < items.size() && bytes < MAX_BATCH_BYTES; ) {
            DueDelivery next = items.get(batch.size());
            bytes += Json.bytes(next.delivery().event().json()).length;
            batch.add(next);
        }
        WebhookSender.Outcome outcome = sender.batch(
                batch.stream().map(DueDelivery::delivery).toList(), othersWaiting + items.size() - batch.size());
        InParallel.forEach(batch, item -> settle(item, outcome));
    }

    /** The new entry is added before the record names it and the old one is removed after, so a crash leaves one that counts. */
    private void settle(DueDelivery item, WebhookSender.Outcome outcome) {
        WebhookDelivery next = after(item.delivery(), outcome);
        if (next.round() != null) {
            outbox.add(new Outbox.Entry(address, next.round().nextAt(), next.eventId()));
        }
        // If this fails it has just been replayed, and has an entry of its own.
        records.replace(WebhookDeliveries.KIND, item.stored(), next);
        outbox.remove(item.entry());
    }

    private WebhookDelivery after(WebhookDelivery delivery, WebhookSender.Outcome outcome) {
        Webhook.Options options = webhook.orElseThrow().options();
        Attempt attempt = outcome.attempt();
        WebhookDelivery tried = delivery.after(attempt);
        if (attempt.error() == null) {
            return tried.ended(Status.DELIVERED, retention.until());
        }
        Round round = requireNonNull(delivery.round());
        Optional<Duration> wait = attempt.status() != null && options.format().isFinal(attempt.status())
                ? Optional.empty()
                : RetryPolicy.of(options)
                        .nextWait(round.failures() + 1, Duration.ofMillis(round.waitedMillis()), outcome.retryAfter());
        Instant from = outcome.retryAfter().isPresent() ? clock.instant() : attempt.at();
        return wait.map(pause -> tried.pending(
                        new Round(from.plus(pause), round.failures() + 1, round.waitedMillis() + pause.toMillis())))
                .orElseGet(() -> tried.ended(Status.FAILED, retention.until()));
    }
}
