package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Deployment;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** The field cases that are told in words, each under its name. */
class FieldStoriesTest {
    @Scenario
    void noIdentityInPath(Site site) {
        Wire wire =
                site.own(new Wire(site.deployment().stationUrl(), "/", Map.of("Origin", "https://firmware.example")));

        assertThat(wire.status()).isEqualTo(404);
        eventually()
                .untilAsserted(() -> assertThat(site.api().list("/refused-stations"))
                        .anySatisfy(
                                refused -> assertHas(refused, "{stationId: '', reason: 'The path names no station'}")));
    }

    @Scenario
    void protocolChangesBetweenConnections(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);

        charger.connect(
                Protocol.OCPP_201,
                "/ocpp/" + charger.id(),
                Map.of(
                        "Sec-WebSocket-Protocol",
                        "ocpp2.0.1, ocpp1.6",
                        "Authorization",
                        Wire.basic(charger.id(), Charger.PASSWORD.getBytes(UTF_8))));

        assertHas(
                charger.call(
                        "BootNotification",
                        "{reason: 'PowerUp', chargingStation: {vendorName: 'Quillvolt', model: 'QV-20'}}"),
                "{status: 'Accepted'}");
        untilHas(() -> site.api().get(charger.path("")), "{online: true, protocol: 'ocpp2.0.1', model: 'QV-20'}");
    }

    @Scenario
    void noPong(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16).connect();
        charger.wire().ignorePings();
        charger.boot();

        for (int period = 1; period <= 3; period++) {
            int pings = period;
            eventually().until(() -> charger.wire().pings() >= pings);
            charger.call("Heartbeat", "{}");
        }

        assertHas(site.api().get(charger.path("")), "{online: true}");
    }

    @Scenario
    void heartbeatSlightlyLate(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16).connect();
        site.api().put(charger.path(""), "{heartbeatSeconds: %s}", 2 * Deployment.PING_SECONDS);
        charger.wire().ignorePings();
        assertHas(charger.boot(), "{interval: %s}", 2 * Deployment.PING_SECONDS);

        eventually().until(() -> charger.wire().pings() >= 4);

        assertThat(charger.call("Heartbeat", "{}").has("currentTime")).isTrue();
        assertThat(charger.events("station.disconnected")).isEmpty();
    }

    @Scenario
    void heartbeatsButNoAnswers(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        CompletableFuture<JsonNode> ignored = charger.command("TriggerMessage", "{requestedMessage: 'Heartbeat'}");
        charger.expect("TriggerMessage");
        CompletableFuture<JsonNode> next = charger.command("ClearCache", "{}");

        charger.call("Heartbeat", "{}");
        charger.start(1, site.token(), 1000, at(0)).stop(8500, at(60));
        charger.answer("ClearCache", "{status: 'Accepted'}");

        assertHas(result(ignored), "{state: 'unknown', error: {errorCode: 'Timeout'}}");
        assertHas(result(next), "{state: 'completed'}");
        assertHas(Json.tree(charger.sessions()), "[{energyWh: 7500}]");
    }

    @Scenario
    void commandBeforeBootIgnored(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16).connect();
        CompletableFuture<JsonNode> command = charger.command("GetConfiguration", "{}");
        untilHas(() -> site.api().get(charger.path("/frames?direction=dn")), "{items: [{action: 'GetConfiguration'}]}");
        assertThat(charger.hasCommands()).isFalse();

        charger.boot();
        charger.answer(
                "GetConfiguration", "{configurationKey: [{key: 'HeartbeatInterval', readonly: false, value: '240'}]}");

        assertHas(result(command), "{state: 'completed', result: {configurationKey: [{value: '240'}]}}");
    }
}
