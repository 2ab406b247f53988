package dev.ampwire.functions.partners;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.storage.Key;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gets access tokens from a partner's OAuth2 server by client credentials. They are kept sealed in the table, so that all workers share one. */
final class AccessTokens {
    private static final Kind<Cached> KIND = new Kind<>(
                    "ocpi-access-token", Cached.class, cached -> key(cached.client()))
            .expires(cached -> Optional.of(cached.renewAt()));
    private static final long USUAL_SECONDS = 300;
    private static final long MAX_SECONDS = 86_400;

    private final Records records;
    private final PartnerTransport transport;
    private final Clock clock;
    private final Partner partner;
    private final Partner.OAuthClient client;
    private @Nullable Cached held;
    private @Nullable PartnerException failure;

    record Cached(String client, String sealed, Instant renewAt) {}

    AccessTokens(
            Records records, PartnerTransport transport, Clock clock, Partner partner, Partner.OAuthClient client) {
        this.records = records;
        this.transport = transport;
        this.clock = clock;
        this.partner = partner;
        this.client = client;
    }

    /** After one failure the other requests of this client fail too, without asking again. */
    synchronized String get(Instant deadline) throws PartnerException {
        if (failure != null) {
            throw failure;
        }
        Cached current = held != null ? held : records.find(KIND, key(name())).orElse(null);
        if (current == null || !current.renewAt().isAfter(clock.instant())) {
            try {
                current = fetch(deadline);
            } catch (PartnerException e) {
                failure = new PartnerException("No OAuth2 token: " + e.reason());
                throw failure;
            }
            records.overwrite(KIND, current);
        }
        held = current;
        return transport.open(partner, current.sealed());
    }

    synchronized void forget() {
        held = null;
        records.delete(KIND, key(name()));
    }

    private Cached fetch(Instant deadline) throws PartnerException {
        String form = "grant_type=client_credentials&client_id=" + URLEncoder.encode(client.clientId(), UTF_8)
                + "&client_secret="
                + URLEncoder.encode(transport.open(partner, client.sealedSecret()), UTF_8);
        OutboundResponse response = transport.exchange(
                new OutboundRequest(
                        "POST",
                        client.tokenUrl(),
                        Map.of("Content-Type", "application/x-www-form-urlencoded"),
                        form.getBytes(UTF_8)),
                deadline);
        JsonNode answer = PartnerClient.json(response);
        String token = answer.path("access_token").asString("");
        if (!response.isSuccess() || !token.matches("[!-~]{1,16000}")) {
            throw new PartnerException("The server answered HTTP " + response.status() + " without an access token");
        }
        long seconds = Math.min(answer.path("expires_in").asLong(USUAL_SECONDS), MAX_SECONDS);
        return new Cached(
                name(), transport.seal(partner, token), clock.instant().plusSeconds(Math.max(0, seconds) * 9 / 10));
    }

    /** Changes whenever the client is set anew. */
    private String name() {
        return Keys.digest(partner.tenant(), partner.id(), client.sealedSecret());
    }

    private static Key key(String client) {
        return new Key(Keys.path("ocpi-access-token", client), "token");
    }
}
