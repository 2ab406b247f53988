package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Blocks C and D of OCPP 2.x, and their counterparts in 1.6. */
class AuthorizationTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void c01AuthorizationUsingRfid(Site site, Protocol version) {
        Charger charger = site.charger(version);
        assertHas(authorize(charger, site.token().toLowerCase(Locale.ROOT)), ACCEPTED);
        assertHas(authorize(charger, Site.unique("NONE")), "{status: 'Invalid'}");
        assertHas(authorize(charger, token(site, "{status: 'Blocked'}")), "{status: 'Blocked'}");
        assertHas(authorize(charger, token(site, "{expiresAt: '2020-01-01T00:00:00Z'}")), "{status: 'Expired'}");
        assertHas(authorize(charger, token(site, "{stationIds: ['" + charger.id() + "']}")), ACCEPTED);
        assertHas(
                authorize(charger, token(site, "{stationIds: ['elsewhere']}")),
                "{status: '%s'}",
                version.is16() ? "Invalid" : "NotAtThisLocation");
    }

    @Scenario(each = "versions")
    void c09AuthorizationByGroupId(Site site, Protocol version) {
        assertHas(
                authorize(site.charger(version), token(site, "{parent: 'FLEET'}")),
                version.is16() ? "{parentIdTag: 'FLEET'}" : "{groupIdToken: {idToken: 'FLEET'}}");
    }

    @Scenario(each = "versions")
    void e05StartTransactionIdNotAcceptedWhileTheTokenIsInUse(Site site, Protocol version) {
        String token = token(site, "{maxSessions: 1}");
        Charger other = site.charger(version);
        Charge first = site.charger(version).start(1, token, 0, Site.TEN);
        assertThat(first.status()).isEqualTo("Accepted");
        Charge second = other.start(1, token, 0, Site.at(1));
        assertThat(second.status()).isEqualTo("ConcurrentTx");

        second.stop(0, Site.at(2));
        first.stop(100, Site.at(3));
        assertThat(other.start(1, token, 0, Site.at(4)).status()).isEqualTo("Accepted");
    }

    @Scenario(each = "versions")
    void d01SendLocalListFollowsTheVersionThatD02Read(Site site, Protocol version) {
        Charger charger = site.charger(version);
        String field = version.is16() ? "listVersion" : "versionNumber";
        exchange(charger, "GetLocalListVersion", "{}", "{" + field + ": 4}");
        String token = site.token();

        CompletableFuture<JsonNode> command =
                charger.command("SyncLocalList", "{idTokens: ['%s', 'GONE'], differential: true}", token);
        JsonNode sent = charger.answer("SendLocalList", ACCEPTED);
        assertHas(sent, "{%s: 5, updateType: 'Differential'}", field);
        assertThat(sent.at("/localAuthorizationList/0").toString()).contains(token, "Accepted");
        assertThat(sent.at("/localAuthorizationList/1"))
                .as("a removal has only the token")
                .hasSize(1);
        assertHas(result(command), "{result: {status: 'Accepted', version: 5}}");
        assertList(site, charger, "/local-list", "[{value: {version: 5}}]");
    }

    private static String token(Site site, String settings) {
        return site.api()
                .put("/tokens/" + Site.unique("TAG"), settings)
                .path("idToken")
                .asString();
    }

    private static JsonNode authorize(Charger charger, String token) {
        return charger.protocol().is16()
                ? charger.call("Authorize", "{idTag: '%s'}", token).path("idTagInfo")
                : charger.call("Authorize", "{idToken: {idToken: '%s', type: 'ISO14443'}}", token)
                        .path("idTokenInfo");
    }
}
