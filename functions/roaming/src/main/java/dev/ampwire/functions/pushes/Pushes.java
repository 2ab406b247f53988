package dev.ampwire.functions.pushes;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.OutboxLease;
import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pushes to partners. A pending one also has an entry in its partner's {@link Outbox}. */
public record Pushes(Outbox outbox, OutboxScheduler scheduler, Records records, Clock clock) {
    public static final Kind<Push> KIND = new Kind<>("ocpi-push", Push.class, push -> key(push.address(), push.id()))
            .watchedIf(push -> push.status() == Push.Status.FAILED)
            .listed(push ->
                    List.of(listing(push.address(), push.status()).at(Keys.time(push.queuedAt()) + "/" + push.id())))
            .expires(push -> Optional.ofNullable(push.expiresAt()));

    public static final Kind<OutboxLease> LEASES = OutboxLease.kind("ocpi-courier");

    static Outbox.Address address(Partner partner) {
        return new Outbox.Address(partner.tenant(), partner.id());
    }

    /** A repeat finishes what an interrupted call began. */
    void queue(Partner partner, OcpiModule module, String objectId, @Nullable String evseUid) {
        Push fresh = Push.of(address(partner), module, objectId, evseUid, clock.instant());
        dispatch(records.upsert(
                KIND,
                KIND.key(fresh),
                stored -> stored.map(known -> known.plus(fresh)).orElse(fresh)));
    }

    /** Tries it now, with a fresh round of retries. The entry comes first, since nothing repeats this call after a crash. */
    void retry(Push push) {
        Push again = push.again(clock.instant());
        outbox.add(again.outboxEntry());
        records.update(KIND, KIND.key(push), stored -> stored.status() == Push.Status.DELIVERED ? stored : again)
                .ifPresent(this::dispatch);
    }

    Optional<Stored<Push>> load(Outbox.Address address, String id) {
        return records.load(KIND, key(address, id));
    }

    /** Whether the partner has been sent this location, or is about to be. */
    boolean knows(Partner partner, Location location) {
        return load(address(partner), Push.id(OcpiModule.LOCATIONS, location.id()))
                .isPresent();
    }

    Selection<Push> of(Partner partner, Push.Status status, Range times) {
        return records.list(KIND, listing(address(partner), status), times);
    }

    public static List<Notice> notices(Transition<Push> change) {
        Push push = change.latest();
        return change.became(known -> known.status() == Push.Status.FAILED)
                ? List.of(Notice.of(
                        "push.failed", push.address().tenant(), push.address().endpointId(), push.view()))
                : List.of();
    }

    private void dispatch(Push push) {
        if (push.status() == Push.Status.PENDING) {
            outbox.add(push.outboxEntry());
            scheduler.schedule(push.address(), push.nextAt());
        }
    }

    private static Listing listing(Outbox.Address address, Push.Status status) {
        return new Listing(0, address.partition("ocpi-pushes") + "/" + status.word());
    }

    private static Key key(Outbox.Address address, String id) {
        return new Key(address.partition("ocpi-push") + "/" + id, "push");
    }
}
