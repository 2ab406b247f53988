package dev.ampwire.functions.outbox;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An outbox's timer and lock. Each endpoint has one, so a dead or slow one occupies one worker however much waits for it. */
public record OutboxLease(
        Outbox.Address address, Phase phase, @Nullable Instant dueAt) {
    enum Phase {
        WAITING,
        DELIVERING,
        /** About to look at the outbox one last time. Scheduling it now must write, so that the look cannot miss it. */
        LEAVING
    }

    /** The leases of one kind of recipient. */
    public static Kind<OutboxLease> kind(String name) {
        return new Kind<>(name, OutboxLease.class, lease -> key(lease.address()))
                .due(lease -> Optional.ofNullable(lease.dueAt()));
    }

    static Key key(Outbox.Address address) {
        return new Key(address.partition("courier"), "courier");
    }
}
