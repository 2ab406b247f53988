package dev.ampwire.functions.pushes;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Keys;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a partner has yet to be told about one object. It names the object and not its state, which is read when it is
 * sent. So a partner never gets an older state after a newer one, and after an outage gets only the latest.
 *
 * @param evseUid set if nothing but this EVSE's status has changed
 * @param changes grows with each, so that one which comes during a request is not taken for delivered
 * @param waitedMillis the sum of its waits. Time for which Ampwire was down uses up no retries
 */
@Copyable
public record Push(
        Outbox.Address address,
        OcpiModule module,
        String objectId,
        Status status,
        @Nullable String evseUid,
        long changes,
        Instant queuedAt,
        Instant nextAt,
        int attempts,
        long waitedMillis,
        @Nullable String error,
        @Nullable Instant expiresAt)
        implements PushBuilder.With {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final Duration MAX_AGE = Duration.ofDays(7);

    /** Nobody is still waiting for a command's result after this. */
    private static final Duration MAX_RESULT_AGE = Duration.ofMinutes(10);

    /** A national access point must have a status within a minute, however long the back-off has grown. */
    private static final Duration AFTER_CHANGE = Duration.ofSeconds(30);

    enum Status {
        PENDING,
        DELIVERED,
        FAILED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record View(
            String partnerId,
            OcpiModule module,
            String objectId,
            Status status,
            Instant queuedAt,
            @Nullable Instant nextAt,
            int attempts,
            @Nullable String error) {}

    static Push of(Outbox.Address address, OcpiModule module, String objectId, @Nullable String evseUid, Instant now) {
        return new Push(address, module, objectId, Status.PENDING, evseUid, 0, now, now, 0, 0, null, null);
    }

    static String id(OcpiModule module, String objectId) {
        return Keys.path(module.word(), OcpiInput.normal(objectId));
    }

    String id() {
        return id(module, objectId);
    }

    Outbox.Entry outboxEntry() {
        return new Outbox.Entry(address, nextAt, id());
    }

    View view() {
        return new View(
                address.endpointId(),
                module,
                objectId,
                status,
                queuedAt,
                status == Status.PENDING ? nextAt : null,
                attempts,
                error);
    }

    /** A record or a result is sent until it is accepted, and then never again. */
    boolean objectNeverChanges() {
        return module == OcpiModule.CDRS || module == OcpiModule.COMMANDS;
    }

    /** With a later change. Hearing again of an object that never changes is a repeat. */
    Push plus(Push later) {
        if (objectNeverChanges()) {
            return this;
        }
        return switch (status) {
            case DELIVERED -> later;
            case FAILED -> again(later.queuedAt);
            case PENDING ->
                withEvseUid(Objects.equals(evseUid, later.evseUid) ? evseUid : null)
                        .withChanges(changes + 1)
                        .withNextAt(Collections.min(List.of(nextAt, later.queuedAt.plus(AFTER_CHANGE))))
                        .withExpiresAt(null);
        };
    }

    Push again(Instant now) {
        return of(address, module, objectId, null, now);
    }

    Push delivered(Instant keptUntil) {
        return tried(Status.DELIVERED, null).withExpiresAt(keptUntil);
    }

    /** Each wait is half of those before it together. The next try sends the whole object, which the partner may lack. */
    Push refused(String reason, Instant now, Instant keptUntil) {
        long wait = Math.min(Math.max(1000, waitedMillis / 2), LONGEST_WAIT.toMillis());
        boolean givenUp = waitedMillis >= (module == OcpiModule.COMMANDS ? MAX_RESULT_AGE : MAX_AGE).toMillis();
        return tried(givenUp ? Status.FAILED : Status.PENDING, reason)
                .withNextAt(now.plusMillis(wait))
                .withWaitedMillis(waitedMillis + wait)
                .withExpiresAt(givenUp && module != OcpiModule.CDRS ? keptUntil : null);
    }

    private Push tried(Status outcome, @Nullable String reason) {
        return withStatus(outcome).withEvseUid(null).withAttempts(attempts + 1).withError(reason);
    }
}
