package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The tokens that partners have pushed. Those with one uid share a partition, so a presented card costs one read. */
public record PartnerTokens(Records records, Clock clock) {
    private static final Kind<Entry> KIND = new Kind<>(
                    "guest-token",
                    Entry.class,
                    entry -> key(
                            entry.tenant(),
                            entry.partnerId(),
                            entry.token().party(),
                            entry.token().uid(),
                            entry.token().type()))
            .listed(entry -> List.of(listing(entry.tenant(), entry.partnerId())
                    .at(Keys.path(
                            Token.normal(entry.token().uid()),
                            entry.token().party().countryCode(),
                            entry.token().party().partyId(),
                            entry.token().type()))));

    /** @param since when it was first pushed */
    public record Entry(String tenant, String partnerId, Instant since, PartnerToken token) {}

    public Optional<PartnerToken> find(Partner partner, Party party, String uid, String type) {
        return records.find(KIND, key(partner.tenant(), partner.id(), party, uid, type))
                .map(Entry::token);
    }

    /** Returns whether the token is new. */
    public boolean put(Partner partner, PartnerToken token) {
        Entry fresh = new Entry(partner.tenant(), partner.id(), clock.instant(), token);
        return records.update(
                                KIND,
                                KIND.key(fresh),
                                known -> new Entry(known.tenant(), known.partnerId(), known.since(), token))
                        .isEmpty()
                && (records.create(KIND, fresh) || put(partner, token));
    }

    /** A list that was read a moment ago must not undo what has been pushed since. */
    void putUnlessOlder(Partner partner, PartnerToken token) {
        Entry fresh = new Entry(partner.tenant(), partner.id(), clock.instant(), token);
        records.upsert(
                KIND,
                KIND.key(fresh),
                stored -> stored.map(known -> known.token().lastUpdated().isBefore(token.lastUpdated())
                                ? new Entry(known.tenant(), known.partnerId(), known.since(), token)
                                : known)
                        .orElse(fresh));
    }

    public void change(Partner partner, PartnerToken token, UnaryOperator<PartnerToken> change) {
        records.update(
                KIND,
                key(partner.tenant(), partner.id(), token.party(), token.uid(), token.type()),
                known -> new Entry(known.tenant(), known.partnerId(), known.since(), change.apply(known.token())));
    }

    /** Valid ones first, then cards, then the one that was pushed first. */
    List<Entry> withUid(String tenant, String uid) {
        return records.query(KIND, partition(tenant, uid), Range.ALL).stream()
                .sorted(Comparator.comparing((Entry entry) -> !entry.token().valid())
                        .thenComparing(entry -> !entry.token().type().equals("RFID"))
                        .thenComparing(Entry::since))
                .toList();
    }

    /** By uid. */
    Selection<Entry> of(String tenant, String partnerId) {
        return records.list(KIND, listing(tenant, partnerId), Range.ALL);
    }

    void delete(Entry entry) {
        records.delete(KIND, KIND.key(entry));
    }

    private static Listing listing(String tenant, String partnerId) {
        return new Listing(0, Keys.path("guest-tokens", tenant, partnerId));
    }

    private static String partition(String tenant, String uid) {
        return Keys.path("guest-token", tenant) + "/" + Tokens.position(uid);
    }

    private static Key key(String tenant, String partnerId, Party party, String uid, String type) {
        return new Key(partition(tenant, uid), Keys.path(partnerId, party.countryCode(), party.partyId(), type));
    }
}
