package dev.ampwire.functions.billing;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The charge detail records, each in the order of its issue. */
public record Cdrs(Records records, Clock clock) {
    public static final Kind<Cdr> KIND = new Kind<>("cdr", Cdr.class, cdr -> key(cdr.tenant(), cdr.id()))
            .watched()
            .listed(Cdrs::places);

    public Optional<Cdr> find(String tenant, String id) {
        return records.find(KIND, key(tenant, id));
    }

    public Selection<Cdr> ofPartner(String tenant, String partnerId, Range times) {
        return records.list(KIND, byPartner(tenant, partnerId), times);
    }

    /** The records that a request's filters select, read through the narrowest index. */
    public Selection<Cdr> selected(ApiCall call) {
        Listing narrowest = call.query("sessionId")
                .map(id -> bySession(call.tenant(), id))
                .or(() -> call.query("partnerId").map(id -> byPartner(call.tenant(), id)))
                .orElse(all(call.tenant()));
        Predicate<String> station = call.filter("stationId");
        Predicate<String> partner = call.filter("partnerId");
        return records.list(KIND, narrowest, call.times(""))
                .where(cdr -> station.test(cdr.billed().station().id())
                        && partner.test(partnerOf(cdr).orElse("")));
    }

    /** Writes the records that a change of a billing state calls for. Their ids follow from it, so a repeat writes nothing. */
    public void issue(Transition<BillingState> change) {
        Optional<BillingState.Standing> was =
                Optional.ofNullable(change.before()).map(BillingState::standing);
        Optional<BillingState.Standing> now =
                Optional.ofNullable(change.latest().standing());
        if (was.map(BillingState.Standing::cdrId).equals(now.map(BillingState.Standing::cdrId))) {
            return;
        }
        was.ifPresent(
                old -> create(new Cdr(Cdr.creditId(old.cdrId()), clock.instant(), old.cdrId(), null, old.billed())));
        // The credit must sort first.
        now.ifPresent(next -> create(new Cdr(
                next.cdrId(),
                clock.instant().plusMillis(was.isPresent() ? 1 : 0),
                null,
                was.map(BillingState.Standing::cdrId).orElse(null),
                next.billed())));
    }

    void create(Cdr cdr) {
        records.create(KIND, cdr);
    }

    private static Optional<String> partnerOf(Cdr cdr) {
        return Optional.ofNullable(cdr.billed().guest()).map(PartnerDriver::partnerId);
    }

    private static List<Indexes.Place> places(Cdr cdr) {
        return Stream.of(
                        Optional.of(all(cdr.tenant())),
                        Optional.ofNullable(cdr.billed().sessionId()).map(id -> bySession(cdr.tenant(), id)),
                        partnerOf(cdr).map(id -> byPartner(cdr.tenant(), id)))
                .flatMap(Optional::stream)
                .map(listing -> listing.at(Keys.time(cdr.issuedAt()) + "/" + cdr.id()))
                .toList();
    }

    private static Listing all(String tenant) {
        return new Listing(0, Keys.path("cdrs", tenant));
    }

    private static Listing bySession(String tenant, String sessionId) {
        return new Listing(1, Keys.path("session-cdrs", tenant, sessionId));
    }

    private static Listing byPartner(String tenant, String partnerId) {
        return new Listing(2, Keys.path("partner-cdrs", tenant, partnerId));
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("cdr", tenant, id), "cdr");
    }
}
