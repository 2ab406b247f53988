package dev.ampwire.functions.partners;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes OCPI requests to one partner. Needs the master key. */
public final class PartnerClient {
    private static final int MAX_RESPONSE_BYTES = 4 * 1024 * 1024;

    private final PartnerTransport transport;
    private final Partner partner;
    private final Partner.@Nullable Link link;
    private final @Nullable AccessTokens oauth;

    /**
     * @param routing its routing headers, which only 2.2.1 is sent
     */
    public record Request(
            String method, String url, @Nullable Object body, Map<String, String> routing) {
        public Request(String method, String url, @Nullable Object body) {
            this(method, url, body, Map.of());
        }

        /** @param to null to leave the choice to a hub */
        public Request routed(Party from, @Nullable Party to) {
            Map<String, String> headers = new HashMap<>(from.headers("from"));
            if (to != null) {
                headers.putAll(to.headers("to"));
            }
            return new Request(method, url, body, headers);
        }
    }

    /** @param link the answer's {@code Link} header */
    public record Reply(JsonNode data, @Nullable String link) {}

    PartnerClient(
            PartnerTransport transport, Partner partner, Partner.@Nullable Link link, @Nullable AccessTokens oauth) {
        this.transport = transport;
        this.partner = partner;
        this.link = link;
        this.oauth = oauth;
    }

    /** A URL below an endpoint. */
    public static String url(String endpoint, String... segments) {
        return Arrays.stream(segments)
                .map(segment -> "/" + Percent.encodeForUrl(segment))
                .collect(Collectors.joining("", endpoint, ""));
    }

    /** Succeeds only if both HTTP and OCPI say so. The deadline covers getting an access token too. */
    public Reply send(Request request, Instant deadline) throws PartnerException {
        Map<String, String> headers =
                new HashMap<>(link == null || link.version() == OcpiVersion.V221 ? request.routing() : Map.of());
        headers.put("X-Request-ID", Keys.randomId());
        headers.put("X-Correlation-ID", Keys.randomId());
        if (request.body() != null) {
            headers.put("Content-Type", "application/json");
        }
        String secret = oauth != null ? oauth.get(deadline) : token();
        if (!secret.isEmpty()) {
            headers.put("Authorization", (oauth != null ? "Bearer " : "Token ") + secret);
        }
        OutboundResponse response = transport.exchange(
                new OutboundRequest(
                                request.method(),
                                request.url(),
                                headers,
                                request.body() == null ? new byte[0] : Json.SPARSE.writeValueAsBytes(request.body()))
                        .reading(MAX_RESPONSE_BYTES),
                deadline);
        if (response.status() == 401 && oauth != null) {
            oauth.forget();
        }
        JsonNode envelope = json(response);
        int code = envelope.path("status_code").asInt(0);
        // DOT-NL answers a tariff's deletion with no body.
        if (response.isSuccess()
                && (code / 1000 == 1
                        || (response.status() == 204 && request.method().equals("DELETE")))) {
            return new Reply(envelope.path("data"), response.headers().get("link"));
        }
        String said = envelope.path("status_message").asString("");
        throw new PartnerException(
                "The partner answered HTTP " + response.status()
                        + (code != 0
                                ? " with OCPI status " + code
                                : response.isSuccess() ? " without an OCPI status" : "")
                        + (said.isEmpty() ? "" : ": " + Text.clip(withoutSecrets(said, secret, request), 200)),
                response.status(),
                code);
    }

    /** An empty object if the body is not JSON. */
    static JsonNode json(OutboundResponse response) {
        try {
            return ApiCall.parse(response.body());
        } catch (Problem notJson) {
            return Json.object();
        }
    }

    private String token() {
        String token = plainToken();
        return link == null || link.plainToken() ? token : Base64.getEncoder().encodeToString(token.getBytes(UTF_8));
    }

    private String plainToken() {
        return link == null || link.sealedToken() == null ? "" : transport.open(partner, link.sealedToken());
    }

    /** A partner's error can quote the request. */
    private String withoutSecrets(String said, String sent, Request request) {
        String offered = request.body() == null
                ? ""
                : Json.tree(request.body()).path("token").asString("");
        return Stream.of(sent, plainToken(), offered)
                .filter(secret -> !secret.isEmpty())
                .reduce(said, (text, secret) -> text.replace(secret, "********"));
    }
}
