package dev.ampwire.functions.roaming.testing;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedApi;
import dev.ampwire.model.Json;
import java.util.Base64;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The provider DE ONE, which needs no handshake and has no endpoints, so Ampwire never calls it. */
public record PullingPartner(EmbeddedApi api, String version, String token) {
    /** 0.50 to start and 0.25 a kWh, with 20% VAT. */
    public static final String TARIFF =
            "{currency: 'EUR', elements: [{price_components: [{type: 'FLAT', price: 0.5, vat: 20, step_size: 1},"
                    + " {type: 'ENERGY', price: 0.25, vat: 20, step_size: 1}]}]}";

    public static PullingPartner invited(EmbeddedApi api, String version) {
        JsonNode partner = api.post(
                "/ocpi/partners", "{name: 'Test provider', countryCode: 'DE', partyId: 'ONE', handshake: false}");
        return new PullingPartner(api, version, partner.path("token").asString());
    }

    /** The same partner, calling the endpoints of another version. */
    public PullingPartner in(String otherVersion) {
        return new PullingPartner(api, otherVersion, token);
    }

    /** A valid card of its own that needs no asking, as its version has it. */
    public String card(String uid) {
        return ("{uid: '%s', type: 'RFID', issuer: 'Test', valid: true, whitelist: 'ALWAYS',"
                        + " last_updated: '2025-01-01T00:00:00Z', %s}")
                .formatted(
                        uid,
                        isModern() ? "country_code: 'DE', party_id: 'ONE', contract_id: 'DE-C1'" : "auth_id: 'DE-C1'");
    }

    public JsonNode get(String path) {
        return data("GET", path, null);
    }

    /** The data of an answer that must be a success. */
    public JsonNode data(String method, String path, String body) {
        JsonNode envelope = call(method, path, body).ok();
        assertHas(envelope, "{status_code: 1000}");
        return envelope.path("data");
    }

    /** @param path below its version's URL, or a whole URL that Ampwire has given */
    public ApiClient.Reply call(String method, String path, String body) {
        String encoded = isModern() ? Base64.getEncoder().encodeToString(token.getBytes(UTF_8)) : token;
        return api.request(
                method,
                path.startsWith("http") ? path : "/ocpi/" + version + "/" + path,
                Map.of(
                        "authorization",
                        "Token " + encoded,
                        "x-request-id",
                        "request-1",
                        "ocpi-from-country-code",
                        "DE",
                        "ocpi-from-party-id",
                        "ONE"),
                body == null ? new byte[0] : Json.bytes(json(body)));
    }

    private boolean isModern() {
        return version.equals("2.2.1");
    }
}
