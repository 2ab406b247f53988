package dev.ampwire.functions.outbox;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.outbox.OutboxLease.Phase;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Empties one endpoint's outbox while it holds the {@link OutboxLease}. */
public record OutboxWorker(
        Outbox outbox,
        Records records,
        Clock clock,
        Kind<OutboxLease> kind,
        Function<Outbox.Address, Recipient> recipients) {
    /** Longer than a round can take. After a crash, delivery goes on when it runs out. */
    private static final Duration LEASE = Recipient.LONGEST_ROUND.plusSeconds(4);

    /** No round starts after this, so that the worker's time limit is kept. */
    private static final Duration LONGEST_RUN = Duration.ofSeconds(10);

    public void wake(Stored<OutboxLease> due) {
        Outbox.Address address = due.value().address();
        Instant lastStart = clock.instant().plus(LONGEST_RUN);
        // The alarm can be a moment early by this clock, and must still find what it was set for.
        Instant earliest = due.value().phase() == Phase.WAITING
                ? requireNonNull(due.value().dueAt())
                : Instant.EPOCH;
        Optional<Stored<OutboxLease>> held = Optional.of(due);
        boolean busy;
        do {
            held = advance(held.get(), Phase.DELIVERING);
            if (held.isEmpty()) {
                return;
            }
            Recipient recipient = recipients.apply(address);
            busy = !recipient.isPaused() && recipient.deliver(Collections.max(List.of(earliest, clock.instant())));
        } while (busy && clock.instant().isBefore(lastStart));
        advance(held.get(), Phase.LEAVING).ifPresent(this::leave);
    }

    private void leave(Stored<OutboxLease> leaving) {
        Outbox.Address address = leaving.value().address();
        Recipient recipient = recipients.apply(address);
        Optional<Instant> next = recipient.isPaused()
                ? Optional.empty()
                : outbox.first(address, 1).stream()
                        .findFirst()
                        .map(entry -> recipient.isGone() ? clock.instant() : entry.dueAt());
        if (recipient.isGone() && next.isEmpty()) {
            records.delete(kind, leaving);
        } else {
            records.replace(kind, leaving, new OutboxLease(address, Phase.WAITING, next.orElse(null)));
        }
    }

    /** Empty if another worker has the lease. The lease is only renewed when a round might outlast it. */
    private Optional<Stored<OutboxLease>> advance(Stored<OutboxLease> held, Phase phase) {
        Instant now = clock.instant();
        Instant dueAt = requireNonNull(held.value().dueAt());
        boolean covered = held.value().phase() == Phase.DELIVERING
                && dueAt.isAfter(now.plus(Recipient.LONGEST_ROUND).plusSeconds(2));
        if (covered && phase == Phase.DELIVERING) {
            return Optional.of(held);
        }
        OutboxLease next = new OutboxLease(held.value().address(), phase, covered ? dueAt : now.plus(LEASE));
        return records.replace(kind, held, next) ? Optional.of(held.replacedBy(next)) : Optional.empty();
    }
}
