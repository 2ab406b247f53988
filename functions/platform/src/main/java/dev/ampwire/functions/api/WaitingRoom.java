package dev.ampwire.functions.api;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Bounds the HTTP requests that wait, since each holds a Lambda instance that stations' calls could need. A request
 * waits only while it leases one of a fixed number of places. Each place is a partition of its own, so no key is hot.
 *
 * @param capacity null for no bound, and no use of the table
 */
public record WaitingRoom(
        Records records, Clock clock, @Nullable Integer capacity) {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRoom.class);
    private static final Kind<Lease> KIND = new Kind<>("waiting-request", Lease.class, lease -> key(lease.place()));

    /** Outlasts any invocation of the API's function, and then frees the place of one that died. */
    private static final Duration TERM = Duration.ofSeconds(35);

    /** With half of the places taken, all of these are for fewer than one request in 250. */
    private static final int PLACES_TRIED = 8;

    /** Each has its own share of the places, so that open consoles cannot keep commands from waiting. */
    public enum Purpose {
        COMMAND(50),
        STREAM(40),
        HANDSHAKE(10);

        private final int percent;

        Purpose(int percent) {
            this.percent = percent;
        }
    }

    record Lease(String place, String holder, Instant until) {}

    /** Runs work that waits, and gives its result. Empty, without running it, if no place is found. */
    public <T> Optional<T> admit(Purpose purpose, Supplier<T> waiting) {
        if (capacity == null) {
            return Optional.of(waiting.get());
        }
        return lease(purpose, Math.max(1, capacity * purpose.percent / 100)).map(lease -> {
            try {
                return waiting.get();
            } finally {
                release(lease);
            }
        });
    }

    private Optional<Lease> lease(Purpose purpose, int places) {
        try {
            return ThreadLocalRandom.current()
                    .ints(0, places)
                    .distinct()
                    .limit(Math.min(places, PLACES_TRIED))
                    .mapToObj(number -> take(Keys.path(purpose.name(), Integer.toString(number))))
                    .flatMap(Optional::stream)
                    .findFirst();
        } catch (UnavailableException e) {
            // A command has been sent by now, so its request must still be answered with where to find it.
            LOG.warn("A request may not wait: {}", e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Lease> take(String place) {
        Optional<Stored<Lease>> last = records.load(KIND, key(place));
        Instant now = clock.instant();
        Lease lease = new Lease(place, Keys.randomId(), now.plus(TERM));
        boolean taken = last.map(stored -> stored.value().until().isBefore(now) && records.replace(KIND, stored, lease))
                .orElseGet(() -> records.create(KIND, lease));
        return taken ? Optional.of(lease) : Optional.empty();
    }

    /** The record stays, so that its version only grows and a stale read can never take the place. */
    private void release(Lease lease) {
        try {
            records.update(
                    KIND,
                    key(lease.place()),
                    held -> held.holder().equals(lease.holder()) ? new Lease(held.place(), "", Instant.EPOCH) : held);
        } catch (UnavailableException e) {
            LOG.warn("A place for waiting stays taken until its lease ends: {}", e.getMessage());
        }
    }

    private static Key key(String place) {
        return new Key("waiting-request/" + place, "lease");
    }
}
