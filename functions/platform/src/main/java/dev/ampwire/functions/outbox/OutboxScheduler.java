package dev.ampwire.functions.outbox;

import dev.ampwire.functions.outbox.OutboxLease.Phase;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import java.time.Clock;
import java.time.Instant;

/** Sets the time at which an {@link OutboxWorker} looks at an outbox. */
public record OutboxScheduler(Records records, Clock clock, Kind<OutboxLease> kind) {
    /** Makes sure that the outbox is looked at by this time. Call it after adding the entry. */
    public void schedule(Outbox.Address address, Instant by) {
        records.upsert(
                kind,
                OutboxLease.key(address),
                stored -> stored.map(lease -> switch (lease.phase()) {
                            case DELIVERING -> lease;
                            case LEAVING -> new OutboxLease(address, Phase.WAITING, clock.instant());
                            case WAITING ->
                                lease.dueAt() != null && !lease.dueAt().isAfter(by)
                                        ? lease
                                        : new OutboxLease(address, Phase.WAITING, by);
                        })
                        .orElse(new OutboxLease(address, Phase.WAITING, by)));
    }
}
