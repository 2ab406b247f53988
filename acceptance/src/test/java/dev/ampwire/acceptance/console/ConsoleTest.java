package dev.ampwire.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.parallel.ResourceLock;
import tools.jackson.databind.JsonNode;

/** The longest class, so it starts first. Its stories take turns in one browser. */
@Order(1)
@ResourceLock("browser")
class ConsoleTest {
    @AfterAll
    static void closeBrowser() {
        Browser.stop();
    }

    static Site tenant(Site root) {
        JsonNode made =
                root.api().post("/tenants", "{id: '%s'}", Site.unique("t").toLowerCase(Locale.ROOT));
        return root.own(new Site(
                root.deployment(),
                made.path("id").asString(),
                made.path("apiKey").asString()));
    }

    static List<Protocol> dialects() {
        return List.of(Protocol.OCPP_16, Protocol.OCPP_21);
    }

    @Scenario
    void anOperatorSignsInAndAddsAStationATokenAndATariff(Site root) throws Exception {
        Site site = tenant(root);
        Browser.play(site, "firstStation", Map.of("key", site.api().key()));
        Literals.assertHas(
                site.api().get("/stations"),
                "{items: [{id: '%s', securityProfile: 1, hasPassword: true}]}",
                "Yard 50%/1");
        Literals.assertHas(
                site.api().get("/tariffs/day"), "{elements: [{price_components: [{type: 'ENERGY', price: 0.05}]}]}");
    }

    @Scenario(each = "dialects")
    void aVirtualChargeIsStoppedRemotelyAndShowsItsCurveAndCost(Site root, Protocol protocol) throws Exception {
        Site site = tenant(root);
        site.api()
                .put(
                        "/tariffs/standard",
                        "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.4, step_size: 1}, {type: 'FLAT', price: 1, step_size: 0}]}]}");
        String link = site.api().post("/sign-in-links", "{}").path("url").asString();
        Browser.play(site, "virtualCharge", Map.of("link", link, "protocol", protocol.subprotocol()));

        JsonNode sessions = site.api().get("/sessions?stationId=VIRTUAL-1");
        Literals.assertHas(sessions, "{items: [{state: 'completed', stopReason: 'Remote', flags: ['test']}]}");
        assertThat(sessions.at("/items/0/energyWh").asInt()).isPositive();
        assertThat(site.api().list("/stations/VIRTUAL-1/deviations")).isEmpty();
    }

    @Scenario
    void aFailedWebhookIsReplayed(Site root) throws Exception {
        Site site = tenant(root);
        Receiver receiver = site.receiver().answering(request -> 500);
        String id = site.webhook(receiver, "{events: ['token.created'], retry: {maxAgeSeconds: 0}}")
                .path("id")
                .asString();
        String token = site.token();
        Waits.untilHas(() -> site.api().get("/webhooks/" + id + "/deliveries"), "{items: [{status: 'failed'}]}");
        receiver.answering(request -> 200);

        Browser.play(site, "replay", Map.of("key", site.api().key()));
        Literals.assertHas(receiver.awaitEvent("token.created"), "{payload: {idToken: '%s'}}", token);
    }

    @Scenario
    void aHeldSessionsProposalIsAcceptedWithOneClick(Site root) throws Exception {
        Site site = tenant(root);
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 1000, Site.at(0));
        charge.meter(4500, Site.at(30));
        charge.stop(663_560, Site.at(60));
        Waits.untilHas(() -> site.api().get("/held-sessions"), "{items: [{}]}");

        Browser.play(site, "held", Map.of("key", site.api().key()));

        charger.awaitEvent("cdr.created", "{energyWh: 7000}");
    }

    @Scenario
    void aVendorNameFullOfHtmlStaysText(Site root) throws Exception {
        Site site = tenant(root);
        String vendor = "<img src=x onerror=alert(1)><b>&amp;</b><script>";
        Charger charger = site.charger(Protocol.OCPP_201);
        charger.call(
                "BootNotification", "{reason: 'PowerUp', chargingStation: {vendorName: '%s', model: 'M'}}", vendor);
        Browser.play(site, "markup", Map.of("key", site.api().key(), "station", charger.id(), "vendor", vendor));
    }

    @Scenario
    void thePageForbidsInlineScriptsAndFraming(Site site) {
        HttpResponse<String> page = Waits.result(Api.HTTP.sendAsync(
                HttpRequest.newBuilder(URI.create(site.api().url() + "/")).build(),
                HttpResponse.BodyHandlers.ofString()));
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }
}
