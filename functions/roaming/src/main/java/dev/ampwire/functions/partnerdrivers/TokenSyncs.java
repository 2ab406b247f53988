package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerClient;
import dev.ampwire.functions.partners.PartnerClients;
import dev.ampwire.functions.partners.PartnerException;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a partner's list of tokens, a page at each wake, or deletes those of a partner that has been removed. */
public record TokenSyncs(
        PartnerTokens tokens,
        Partners partners,
        PartnerClients clients,
        Operators operators,
        Records records,
        Clock clock) {
    public static final Kind<Sync> KIND = new Kind<>(
                    "token-sync", Sync.class, sync -> key(sync.tenant(), sync.partnerId()))
            .due(sync -> Optional.ofNullable(sync.dueAt()));

    static final String UNREADABLE = "The partner is not connected, or has no tokens endpoint";

    private static final int PAGE = 200;
    private static final int MAX_FAILURES = 5;
    private static final int MAX_TOKENS = 5_000_000;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration PAUSE = Duration.ofMinutes(1);

    /**
     * @param read how many of the list have been read
     * @param refused how many of those were invalid, or another party's
     * @param dueAt null once it has ended
     */
    @Copyable
    public record Sync(
            String tenant,
            String partnerId,
            int read,
            int refused,
            int failures,
            @Nullable String error,
            @Nullable Instant dueAt)
            implements TokenSyncsSyncBuilder.With {}

    record View(
            String state, int read, int refused, @Nullable String error) {
        static View of(Sync sync) {
            return new View(
                    sync.dueAt() != null ? "running" : sync.error() == null ? "done" : "failed",
                    sync.read(),
                    sync.refused(),
                    sync.error());
        }
    }

    /** Partners push only the tokens that change, so the rest is read when a connection is made. */
    public void follow(Transition<Partner> change) {
        if (change.after() == null || change.became(TokenSyncs::isReadable)) {
            start(change.latest());
        }
    }

    static boolean isReadable(Partner partner) {
        return partner.isConnected() && partner.endpoint(OcpiModule.TOKENS).isPresent();
    }

    Sync start(Partner partner) {
        Sync sync = new Sync(partner.tenant(), partner.id(), 0, 0, 0, null, clock.instant());
        return records.upsert(KIND, KIND.key(sync), stored -> sync);
    }

    Optional<Sync> find(Partner partner) {
        return records.find(KIND, key(partner.tenant(), partner.id()));
    }

    public void wake(Stored<Sync> due) {
        Sync sync = due.value();
        Optional<Partner> partner = partners.find(sync.tenant(), sync.partnerId());
        if (partner.isPresent()) {
            records.replace(KIND, due, read(partner.get(), sync));
            return;
        }
        List<PartnerTokens.Entry> left =
                tokens.of(sync.tenant(), sync.partnerId()).first(PAGE);
        InParallel.forEach(left, tokens::delete);
        if (left.isEmpty()) {
            records.delete(KIND, due);
        } else {
            records.replace(KIND, due, next(sync, 0, 0, true));
        }
    }

    private Sync read(Partner partner, Sync sync) {
        try {
            String url = partner.endpoint(OcpiModule.TOKENS)
                    .filter(known -> partner.isConnected())
                    .orElseThrow(() -> new PartnerException(UNREADABLE));
            PartnerClient.Reply reply = clients.of(partner)
                    .send(
                            new PartnerClient.Request("GET", url + "?offset=" + sync.read() + "&limit=" + PAGE, null)
                                    .routed(operators.of(partner.tenant()).party(), partner.party()),
                            clock.instant().plus(TIMEOUT));
            List<JsonNode> page = reply.data().valueStream().limit(PAGE).toList();
            int refused = Collections.frequency(InParallel.map(page, json -> keep(partner, json)), false);
            return next(
                    sync,
                    page.size(),
                    refused,
                    !page.isEmpty()
                            && sync.read() < MAX_TOKENS
                            && (reply.link() != null || reply.data().size() > PAGE));
        } catch (PartnerException e) {
            return sync.withFailures(sync.failures() + 1)
                    .withError(e.reason())
                    .withDueAt(
                            sync.failures() + 1 < MAX_FAILURES ? clock.instant().plus(PAUSE) : null);
        }
    }

    private boolean keep(Partner partner, JsonNode json) {
        PartnerToken token;
        try {
            token = PartnerToken.read(json, partner.version(), partner.party());
        } catch (Problem invalid) {
            return false;
        }
        if (partner.speaksFor(token.party())) {
            tokens.putUnlessOlder(partner, token);
        }
        return partner.speaksFor(token.party());
    }

    private Sync next(Sync sync, int read, int refused, boolean more) {
        return new Sync(
                sync.tenant(),
                sync.partnerId(),
                sync.read() + read,
                sync.refused() + refused,
                0,
                null,
                more ? clock.instant() : null);
    }

    private static Key key(String tenant, String partnerId) {
        return new Key(Keys.path("token-sync", tenant, partnerId), "sync");
    }
}
