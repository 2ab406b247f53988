package dev.ampwire.acceptance.ocpi;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

class PartnersTest {
    static List<String> versions() {
        return List.of("2.2.1", "2.1.1");
    }

    @Scenario(each = "versions", journey = true)
    void aPartnerRegistersRenewsAndLeaves(Site root, String version) {
        Site site = Doors.tenant(root);
        Emsp emsp = new Emsp(site, version, "ONE").invited("{}");
        String invitation = emsp.token();
        assertHas(
                emsp.data(
                        "GET", site.api().get(emsp.path("")).path("versionsUrl").asString(), null),
                "[{version: '2.2.1'}, {version: '2.1.1'}]");
        assertThat(emsp.call("GET", "locations", null).status()).isEqualTo(401);
        assertThat(emsp.call("PUT", "credentials", emsp.credentials()).status()).isEqualTo(405);
        assertHas(emsp.call("POST", "credentials", "{token: 'x'}").ok(), "{status_code: 2001}");
        emsp.on("/versions", request -> Emsp.Answer.of("[{version: '2.0', url: 'x'}]"));
        assertHas(emsp.call("POST", "credentials", emsp.credentials()).ok(), "{status_code: 3002}");
        emsp.on("/versions", request -> Emsp.Answer.DOWN);
        assertHas(emsp.call("POST", "credentials", emsp.credentials()).ok(), "{status_code: 3001}");
        emsp.on("/versions", null);

        emsp.on("/tokens", request -> Emsp.Answer.of("[%s, {uid: 'BROKEN'}]", emsp.card("LISTED", "ALWAYS")));
        JsonNode ours = emsp.data("POST", "credentials", emsp.credentials());
        assertHas(
                emsp.isModern() ? ours.at("/roles/0") : ours,
                "{country_code: 'NL', party_id: 'AMP', business_details: {name: 'Ampwire'}}");
        assertThat(emsp.use(invitation).call("GET", "credentials", null).status())
                .isEqualTo(401);
        assertThat(emsp.use(ours.path("token").asString())
                        .call("POST", "credentials", emsp.credentials())
                        .status())
                .isEqualTo(405);
        assertHas(site.api().get(emsp.path("")), "{state: 'connected', version: '%s', token: null}", version);
        eventually().until(() -> !site.api().list(emsp.path("/tokens")).isEmpty());
        untilHas(() -> site.api().get(emsp.path("/token-sync")), "{state: 'done', read: 2, refused: 1}");
        assertThat(emsp.data("GET", "tokens/DE/ONE/listed", null))
                .isEqualTo(Literals.json(emsp.card("LISTED", "ALWAYS")));

        emsp.use(emsp.data("PUT", "credentials", emsp.credentials())
                .path("token")
                .asString());
        assertThat(emsp.token()).isNotEqualTo(ours.path("token").asString()).hasSizeLessThanOrEqualTo(64);
        emsp.data("DELETE", "credentials", null);
        assertThat(emsp.call("GET", "locations", null).status()).isEqualTo(401);
        assertHas(site.api().get(emsp.path("")), "{state: 'unregistered'}");
    }

    @Scenario(each = "versions")
    void ampwireRegistersWithAPartner(Site root, String version) {
        Site site = Doors.tenant(root);
        site.api().put("/ocpi/party", "{countryCode: 'BE', partyId: 'XYZ'}");
        Emsp emsp = new Emsp(site, version, "ONE").invited("{}");
        site.api()
                .call("POST", emsp.path("/connect"), "{versionsUrl: '%s', token: 'wrong'}", emsp.url("/versions"))
                .refused(502, "HTTP 401");
        emsp.on("/credentials", request -> {
            if (request.method().equals("DELETE")) {
                return Emsp.Answer.of("null");
            }
            emsp.use(request.json().path("token").asString())
                    .data("GET", request.json().path("url").asString(), null);
            return Emsp.Answer.of(emsp.credentials());
        });
        assertHas(
                site.api()
                        .post(
                                emsp.path("/connect"),
                                "{versionsUrl: '%s', token: '%s'}",
                                emsp.url("/versions"),
                                Emsp.OWN_TOKEN),
                "{state: 'connected', version: '%s', parties: [{partyId: 'ONE'}]}",
                version);
        site.api().post(emsp.path("/connect"), "{}");
        String tariff = Samples.tariff(site, Samples.USUAL);
        JsonNode pushed = untilHas(() -> emsp.latest("/tariffs/BE/XYZ/" + tariff), "{currency: 'EUR'}");
        assertThat(pushed.at("/elements/0/price_components/0").has("vat")).isEqualTo(emsp.isModern());
        assertHas(emsp.data("GET", "tariffs", null), "[%s]", pushed);
        assertThat(site.api().list("/audit").toString()).doesNotContain(Emsp.OWN_TOKEN);

        site.api().delete(emsp.path(""));
        assertThat(emsp.seen("/credentials")).extracting(Emsp.Seen::method).containsExactly("POST", "PUT", "DELETE");
        assertThat(emsp.call("GET", "tariffs", null).status()).isEqualTo(401);
    }

    @Scenario
    void dotNlPullsAndIsPushedToWithOAuth(Site root) {
        Site site = Doors.tenant(root);
        Emsp nap = new Emsp(site, "2.2.1", "NDW").invited("{profile: 'dot-nl'}");
        AtomicInteger issued = new AtomicInteger();
        AtomicInteger valid = new AtomicInteger(1);
        nap.on(
                "/oauth",
                request -> new Emsp.Answer(
                        200, "{\"access_token\": \"T" + issued.incrementAndGet() + "\", \"expires_in\": 1800}"));
        nap.on(
                "/push",
                request -> !request.header("Authorization").equals("Bearer T" + valid)
                        ? new Emsp.Answer(401, "")
                        : request.method().equals("DELETE") ? new Emsp.Answer(204, "") : Emsp.Answer.of("null"));
        site.api()
                .post(
                        nap.path("/connect"),
                        "{endpoints: {locations: '%s', tariffs: '%s'}, oauth: {tokenUrl: '%s', clientId: 'cpo', clientSecret: 'a&b'}}",
                        nap.url("/push/locations"),
                        nap.url("/push/tariffs/"),
                        nap.url("/oauth"));

        Charger charger = site.charger(Protocol.OCPP_16);
        String tariff = Samples.tariff(site, Samples.USUAL);
        String location = Samples.location(site, charger, tariff);
        String pushed = "/push/locations/NL/AMP/" + location;
        eventually()
                .until(() ->
                        site.api().list(nap.path("/pushes?status=delivered")).size() == 2);
        assertThat(nap.latest(pushed).toString()).contains("Kade 1").doesNotContain(charger.id());
        charger.status(1, "Charging", at(0));
        untilHas(() -> nap.latest(pushed + "/E1"), "{status: 'CHARGING'}");
        assertThat(nap.seen("/oauth"))
                .extracting(Emsp.Seen::text)
                .containsExactly("grant_type=client_credentials&client_id=cpo&client_secret=a%26b");
        valid.set(2);
        site.api().delete("/tariffs/" + tariff);
        eventually()
                .until(() -> nap.seen("/push/tariffs/NL/AMP/" + tariff).stream()
                                .anyMatch(request -> request.method().equals("DELETE") && request.taken())
                        && site.api().list(nap.path("/pushes")).isEmpty());

        String tokenUrl = site.api().get(nap.path("")).path("tokenUrl").asString();
        Function<String, ApiClient.Reply> grant = secret -> Emsp.send(
                "POST",
                tokenUrl,
                "grant_type=client_credentials&client_id=" + nap.id() + "&client_secret=" + secret,
                "Content-Type",
                "application/x-www-form-urlencoded");
        assertThat(grant.apply("wrong").status()).isEqualTo(401);
        String bearer = grant.apply(nap.token()).ok().path("access_token").asString();
        Function<String, ApiClient.Reply> pull = header -> Emsp.send(
                "GET",
                site.deployment().apiUrl() + "/ocpi/2.2.1/locations/" + location + "/e1/1",
                "",
                "Authorization",
                header);
        assertHas(pull.apply("Bearer " + bearer).ok(), "{data: {standard: 'IEC_62196_T2'}}");
        assertHas(pull.apply("Token " + nap.token()).ok(), "{status_code: 1000}");
        assertThat(pull.apply("Bearer " + bearer + "x").status()).isEqualTo(401);
        assertThat(nap.call("GET", "cdrs", null).status()).isEqualTo(404);

        site.api()
                .put(
                        "/locations/" + location,
                        Samples.locationBody(charger).put("publish", false).toString());
        untilHas(() -> nap.latest(pushed), "{evses: [{status: 'REMOVED'}]}");
        assertThat(pull.apply("Bearer " + bearer).status()).isEqualTo(404);
        site.api().post(nap.path("/rotate-token"), "{}");
        assertThat(pull.apply("Bearer " + bearer).status()).isEqualTo(401);
    }

    @Scenario
    void aLongListOfTokensIsReadPageByPage(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = new Emsp(site, "2.2.1", "ONE").invited("{handshake: false}");
        emsp.on(
                "/tokens",
                request -> Emsp.Answer.of(IntStream.range(
                                Integer.parseInt(request.uri().getQuery().replaceAll("offset=|&.*", "")), 203)
                        .mapToObj(number -> number % 100 == 1 ? emsp.card("T" + number, "ALWAYS") : "{}")
                        .toList()
                        .toString()));
        site.api()
                .post(emsp.path("/connect"), "{versionsUrl: '%s', token: '%s'}", emsp.url("/versions"), Emsp.OWN_TOKEN);
        untilHas(() -> site.api().get(emsp.path("/tokens")), "{items: [{uid: 'T1'}, {uid: 'T101'}, {uid: 'T201'}]}");
        untilHas(() -> site.api().get(emsp.path("/token-sync")), "{state: 'done', read: 203, refused: 200}");
    }
}
