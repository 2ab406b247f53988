package dev.ampwire.functions.events;

import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.timers.TimerScheduler;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Pending;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Follows the change stream: arms timers, runs reactions, and publishes, logs and hands on the events that it derives. */
public final class ChangeConsumer implements Function<Change, Pending> {
    private final EventLog eventLog;
    private final TopicPublisher publisher;
    private final Clock clock;
    private final TimerScheduler timers;
    private final Map<String, Function<Change, List<Notice>>> watches = new HashMap<>();
    private final List<Consumer<Occurrence>> subscribers;

    public ChangeConsumer(
            EventLog eventLog,
            TopicPublisher publisher,
            TimerScheduler timers,
            Clock clock,
            List<Watch<?>> declared,
            List<Consumer<Occurrence>> subscribers) {
        this.eventLog = eventLog;
        this.publisher = publisher;
        this.clock = clock;
        this.timers = timers;
        this.subscribers = subscribers;
        declared.stream()
                .collect(Collectors.groupingBy(watch -> watch.kind().name()))
                .forEach((kind, ofKind) -> watches.put(kind, ofKind.get(0).runAll(ofKind)));
    }

    @Override
    public Pending apply(Change change) {
        if (isExpiry(change)) {
            return Pending.DONE;
        }
        timers.arm(change);
        Pending emitted = Pending.DONE;
        for (Notice notice : watches.getOrDefault(change.item().kind(), unwatched -> List.of())
                .apply(change)) {
            Envelope event = envelope(change, notice);
            emitted = emitted.and(emit(event, change));
            handOn(event, () -> new Occurrence(event.toEvent(), notice.resourceId(), notice.audience()));
        }
        return emitted;
    }

    private Pending emit(Envelope event, Change change) {
        byte[] json = Json.bytes(event);
        Pending published =
                publisher.begin(publisher.topics().event(event.tenant(), event.eventType(), event.stationId()), json);
        return eventLog.append(event, json, change.item().writtenAt(), /* ofDeletion= */ change.after() == null)
                .and(published);
    }

    private void handOn(Envelope event, Supplier<Occurrence> occurrence) {
        for (Consumer<Occurrence> subscriber : subscribers) {
            if (subscriber instanceof EventSubscriber choosy) {
                choosy.offer(event.tenant(), event.eventType(), event.timestamp(), occurrence);
            } else {
                subscriber.accept(occurrence.get());
            }
        }
    }

    private boolean isExpiry(Change change) {
        Instant expiresAt = change.item().indexes().expiresAt();
        return change.after() == null && expiresAt != null && !expiresAt.isAfter(clock.instant());
    }

    private Envelope envelope(Change change, Notice notice) {
        Item item = change.item();
        boolean deleted = change.after() == null;
        long sequence = deleted ? item.version() + 1 : item.version();
        // The time tells a record apart from an earlier one under the same key, whose versions it repeats.
        String write =
                notice.onceOnly() ? "" : sequence + "@" + item.writtenAt().toEpochMilli();
        String id = Keys.digest(item.key().partition(), item.key().sort(), write, notice.type(), notice.resourceId());
        Instant at = deleted ? clock.instant() : item.writtenAt().truncatedTo(ChronoUnit.MILLIS);
        return new Envelope(
                id,
                notice.type(),
                at,
                notice.tenant(),
                notice.stationId(),
                sequence,
                notice.payload(),
                notice.namespace());
    }
}
