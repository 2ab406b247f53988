package dev.ampwire.functions.timers;

import static dev.ampwire.model.StationTime.SKEW;
import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Json;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Table;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads the record that an alarm names, and wakes it if it is still due at the alarm's time. */
public final class TimerWorker implements Consumer<String> {
    /** The queue's clock and ours can differ by this much. An alarm that is earlier still is left to the sweep. */
    private static final Duration SKEW = Duration.ofSeconds(2);

    private final Table table;
    private final Clock clock;
    private final Map<String, Consumer<Item>> timers;

    public TimerWorker(Table table, Clock clock, List<Timer<?>> declared) {
        this.table = table;
        this.clock = clock;
        this.timers = declared.stream()
                .collect(Collectors.toUnmodifiableMap(timer -> timer.kind().name(), timer -> timer::wake));
    }

    @Override
    public void accept(String body) {
        TimerMessage alarm = Json.MAPPER.readValue(body, TimerMessage.class);
        if (alarm.dueAt().isAfter(clock.instant().plus(SKEW))) {
            return;
        }
        table.get(alarm.key())
                .filter(item -> alarm.dueAt().equals(item.indexes().dueAt()))
                .ifPresent(item -> requireNonNull(timers.get(item.kind()), item.kind() + " has no timer")
                        .accept(item));
    }
}
