package dev.ampwire.functions.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxWorkerTest {
    private static final Kind<OutboxLease> LEASES = OutboxLease.kind("test-lease");
    private static final Outbox.Address ADDRESS = new Outbox.Address("default", "endpoint");

    private final MovableClock clock = new MovableClock();

    @AutoClose
    private EmbeddedRecords store;

    private final Endpoint endpoint = new Endpoint();
    private final Instant start = Instant.ofEpochMilli(clock.millis());
    private Outbox outbox;
    private OutboxScheduler scheduler;
    private OutboxWorker worker;

    /** Takes one due entry in each round. */
    private final class Endpoint implements Recipient {
        final List<String> taken = new ArrayList<>();
        boolean gone;
        boolean paused;

        @Override
        public boolean isGone() {
            return gone;
        }

        @Override
        public boolean isPaused() {
            return paused;
        }

        @Override
        public boolean deliver(Instant now) {
            List<Outbox.Entry> due = outbox.first(ADDRESS, 1).stream()
                    .filter(entry -> gone || !entry.dueAt().isAfter(now))
                    .toList();
            due.forEach(entry -> {
                taken.add(entry.itemId());
                outbox.remove(entry);
            });
            return !due.isEmpty();
        }
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, clock);
        outbox = new Outbox(store.records());
        scheduler = new OutboxScheduler(store.records(), clock, LEASES);
        worker = new OutboxWorker(outbox, store.records(), clock, LEASES, address -> endpoint);
    }

    @Test
    void whatIsDueGoesInOrderAndTheTimerIsSetForTheRest() {
        queue("second", -1);
        queue("first", -2);
        queue("later", 3600);
        assertThat(lease().value().dueAt()).isEqualTo(start.minusSeconds(2));

        worker.wake(lease());
        assertThat(endpoint.taken).containsExactly("first", "second");
        assertThat(lease().value().dueAt()).isEqualTo(start.plusSeconds(3600));
    }

    @Test
    void aRepeatedAlarmDeliversNothing() {
        queue("first", 0);
        Stored<OutboxLease> alarm = lease();
        worker.wake(alarm);
        queue("second", 0);

        worker.wake(alarm);
        assertThat(endpoint.taken).containsExactly("first");
    }

    @Test
    void aPausedRecipientKeepsItsEntriesAndHasNoTimer() {
        endpoint.paused = true;
        queue("held", 0);
        worker.wake(lease());
        assertThat(outbox.first(ADDRESS, 9)).hasSize(1);
        assertThat(lease().value().dueAt()).isNull();
    }

    @Test
    void aDeletedRecipientLeavesNoLease() {
        endpoint.gone = true;
        queue("discarded", 3600);
        worker.wake(lease());
        assertThat(store.records().find(LEASES, OutboxLease.key(ADDRESS))).isEmpty();
    }

    private void queue(String item, int inSeconds) {
        Instant dueAt = start.plusSeconds(inSeconds);
        outbox.add(new Outbox.Entry(ADDRESS, dueAt, item));
        scheduler.schedule(ADDRESS, dueAt);
    }

    private Stored<OutboxLease> lease() {
        return store.records().load(LEASES, OutboxLease.key(ADDRESS)).orElseThrow();
    }
}
