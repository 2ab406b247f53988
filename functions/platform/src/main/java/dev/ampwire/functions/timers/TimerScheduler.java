package dev.ampwire.functions.timers;

import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts due times into the delay queue. The stream arms those that the queue's longest delay can reach, and a sweep of the
 * due-time index arms the rest as they come near, and any that were lost. No message is ever sent on by the worker, so no
 * chain forms for Lambda's recursion guard to cut, and a wait of a year costs no more than one of an hour.
 */
public record TimerScheduler(Table table, DelayQueue queue, Clock clock) {
    public static final Duration SWEEP_PERIOD = Duration.ofMinutes(1);

    private static final int SWEEP_BATCH = 100;

    public void arm(Change change) {
        Item item = change.after();
        Instant dueAt = item == null ? null : item.indexes().dueAt();
        if (item == null
                || dueAt == null
                || (change.before() != null
                        && dueAt.equals(change.before().indexes().dueAt()))) {
            return;
        }
        if (!dueAt.isAfter(clock.instant().plus(DelayQueue.MAX_DELAY).minusSeconds(1))) {
            queue.send(List.of(entry(item.key(), dueAt)));
        }
    }

    public void sweep() {
        List<DelayQueue.Entry> batch = new ArrayList<>();
        table.forEachDue(clock.instant().plus(SWEEP_PERIOD), (key, dueAt) -> {
            batch.add(entry(key, dueAt));
            if (batch.size() == SWEEP_BATCH) {
                queue.send(List.copyOf(batch));
                batch.clear();
            }
        });
        if (!batch.isEmpty()) {
            queue.send(batch);
        }
    }

    private DelayQueue.Entry entry(Key key, Instant dueAt) {
        long millis = Math.max(0, Duration.between(clock.instant(), dueAt).toMillis());
        return new DelayQueue.Entry(
                Json.MAPPER.writeValueAsString(new TimerMessage(key, dueAt)), (int) ((millis + 999) / 1000));
    }
}
