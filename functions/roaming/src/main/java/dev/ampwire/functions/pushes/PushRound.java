package dev.ampwire.functions.pushes;

import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.Recipient;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerException;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.records.Stored;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One pass over what is due for a partner. Objects go out side by side, and each has one request open at most.
 *
 * @param partner empty if it has been removed
 */
public record PushRound(
        Outbox outbox,
        Pushes pushes,
        Records records,
        Retention retention,
        Clock clock,
        Function<Partner, PushSender> senders,
        Outbox.Address address,
        Optional<Partner> partner)
        implements Recipient {
    private static final Duration LAST_START = Duration.ofSeconds(2);
    private static final Duration TIMEOUT = LONGEST_ROUND.minus(LAST_START);
    private static final int MAX_ENTRIES = 100;

    @Override
    public boolean isGone() {
        return partner.isEmpty();
    }

    @Override
    public boolean isPaused() {
        return partner.filter(known -> !known.isConnected()).isPresent();
    }

    @Override
    public boolean deliver(Instant now) {
        List<Outbox.Entry> due = outbox.first(address, MAX_ENTRIES).stream()
                .filter(entry -> isGone() || !entry.dueAt().isAfter(now))
                .toList();
        if (due.isEmpty()) {
            return false;
        }
        Optional<PushSender> requests = partner.map(senders);
        Instant lastStart = clock.instant().plus(LAST_START);
        // An object can have a void entry beside its true one, and the two must not be handled at once.
        InParallel.forEach(
                List.copyOf(due.stream()
                        .collect(Collectors.groupingBy(Outbox.Entry::itemId, LinkedHashMap::new, Collectors.toList()))
                        .values()),
                entries -> entries.stream()
                        .takeWhile(entry -> clock.instant().isBefore(lastStart))
                        .forEach(entry -> {
                            Optional<Stored<Push>> stored = pushes.load(address, entry.itemId())
                                    .filter(known -> known.value().status() == Push.Status.PENDING
                                            && known.value().outboxEntry().equals(entry));
                            boolean spent = stored.isEmpty()
                                    || requests.map(open -> attempt(open, stored.get()))
                                            .orElseGet(() -> records.delete(Pushes.KIND, stored.get()));
                            if (spent) {
                                outbox.remove(entry);
                            }
                        }));
        return true;
    }

    /** Returns whether the entry has done its work. If the object changed during the request, it goes again. */
    private boolean attempt(PushSender requests, Stored<Push> stored) {
        try {
            requests.send(stored.value(), clock.instant().plus(TIMEOUT));
            if (stored.value().objectNeverChanges()) {
                // A retry can have rewritten the push during the request.
                records.update(Pushes.KIND, Pushes.KIND.key(stored.value()), push -> push.delivered(retention.until()));
                return true;
            }
            return records.replace(Pushes.KIND, stored, stored.value().delivered(retention.until()));
        } catch (PartnerException e) {
            Push next = stored.value().refused(e.reason(), clock.instant(), retention.until());
            // The new entry is added before the record names it, so a crash leaves one that counts.
            if (next.status() == Push.Status.PENDING) {
                outbox.add(next.outboxEntry());
            }
            return records.replace(Pushes.KIND, stored, next);
        }
    }
}
