package dev.ampwire.acceptance.security;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** What the security tests do again and again. */
public final class Doors {
    private Doors() {}

    public static Site tenant(Site root) {
        JsonNode created =
                root.api().post("/tenants", "{id: '%s'}", Site.unique("t").toLowerCase(Locale.ROOT));
        return root.own(new Site(
                root.deployment(),
                created.path("id").asString(),
                created.path("apiKey").asString()));
    }

    /** The same tenant, with a new key of this role. */
    public static Site as(Site site, String role) {
        String key =
                site.api().post("/keys", "{role: '%s'}", role).path("apiKey").asString();
        return site.own(new Site(site.deployment(), site.tenant(), key));
    }

    static String path(Site site, String id) {
        return "/t/" + site.tenant() + "/ocpp/" + Api.escape(id);
    }

    static Map<String, String> login(Charger charger, byte[] password) {
        return Map.of(
                "Authorization",
                Wire.basic(charger.id(), password),
                "Sec-WebSocket-Protocol",
                charger.protocol().subprotocol());
    }

    /** The status of a login. One that succeeds replaces the charger's own connection. */
    static int knock(Site site, Charger charger, byte[] password) {
        try (Wire wire = new Wire(site.deployment().stationUrl(), path(site, charger.id()), login(charger, password))) {
            return wire.status();
        }
    }

    /** Has Ampwire sign this key, and returns the certificate. */
    static String signed(Charger charger, Identity identity) throws Exception {
        Literals.assertHas(
                charger.call("SignCertificate", "{csr: %s}", Json.tree(identity.request())), "{status: 'Accepted'}");
        return charger.answer("CertificateSigned", "{status: 'Accepted'}")
                .path("certificateChain")
                .asString();
    }
}
