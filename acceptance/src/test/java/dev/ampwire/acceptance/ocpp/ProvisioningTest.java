package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Block B of OCPP 2.x, and its counterpart in 1.6. */
class ProvisioningTest {

    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void b01ColdBoot(Site site, Protocol version) {
        Charger charger = site.register(Site.unique("CP"), version);
        site.api().put(charger.path(""), "{heartbeatSeconds: 123}");
        assertHas(charger.connect().boot(), "{status: 'Accepted', interval: 123}");
        charger.awaitEvent("station.booted", "{vendor: 'Quillvolt', bootStatus: 'Accepted'}");
    }

    @Scenario
    void b02ColdBootPending(Site site) {
        Charger charger = pending(site);
        assertThat(charger.refused("Authorize", "{idToken: {idToken: 'A', type: 'ISO14443'}}"))
                .isEqualTo("SecurityError");
        assertHas(
                exchange(charger, "GetBaseReport", "{requestId: 1, reportBase: 'FullInventory'}", ACCEPTED),
                "{state: 'completed'}");
        charger.call("NotifyReport", "{requestId: 1, seqNo: 0, generatedAt: '%s'}", Site.TEN);
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'RemoteStart', payload: {idToken: 'A'}}")
                .refused(409, "boot has not been accepted");

        site.api().put(charger.path(""), "{registration: 'Accepted'}");
        assertHas(charger.boot(), ACCEPTED);
        assertThat(charger.start(1, site.token(), 0, Site.TEN).status()).isEqualTo("Accepted");
    }

    @Scenario
    void b02AStrictStationSendsOnlyWhatItWasAskedForAndALenientOneLosesNoCharge(Site site) {
        Charger charger = pending(site);
        charger.start(1, site.token(), 0, Site.TEN);
        assertThat(charger.sessions()).hasSize(1);

        site.api().put(charger.path(""), "{validation: 'strict'}");
        String event = "{eventType: 'Started', timestamp: '%s', triggerReason: 'CablePluggedIn', seqNo: 0,"
                + " transactionInfo: {transactionId: 'unasked'}}";
        assertThat(charger.refused("TransactionEvent", event, Site.TEN)).isEqualTo("SecurityError");
        assertHas(site.api().list("/raw-messages?stationId=" + charger.id()).get(0), "{outcome: 'refused'}");

        exchange(charger, "TriggerMessage", "{requestedMessage: 'Heartbeat'}", "{status: 'Rejected'}");
        assertThat(charger.refused("Heartbeat", "{}")).isEqualTo("SecurityError");
        CompletableFuture<JsonNode> trigger = charger.command("Trigger", "{message: 'Heartbeat'}");
        Charger.Received asked = charger.expect("TriggerMessage");
        charger.call("Heartbeat", "{}");
        charger.reply(asked, ACCEPTED);
        result(trigger);
        assertThat(charger.refused("Heartbeat", "{}")).isEqualTo("SecurityError");

        exchange(charger, "GetBaseReport", "{requestId: 1, reportBase: 'FullInventory'}", ACCEPTED);
        assertHas(charger.boot(), "{status: 'Pending'}");
        String report = "{requestId: %s, seqNo: 0, generatedAt: '%s'}";
        assertThat(charger.refused("NotifyReport", report, 2, Site.TEN)).isEqualTo("SecurityError");
        charger.call("NotifyReport", report, 1, Site.TEN);
    }

    @Scenario
    void b07GetBaseReportIsAssembledFromPartsInAnyOrder(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        exchange(charger, "GetBaseReport", "{requestId: 7, reportBase: 'FullInventory'}", ACCEPTED);
        String part = "{requestId: 7, seqNo: %s, tbc: %s, generatedAt: '%s', reportData: [{component: {name: 'C'},"
                + " variable: {name: '%s'}, variableAttribute: [{value: '%s', mutability: 'ReadOnly'}]}]}";
        charger.call("NotifyReport", part, 0, true, Site.TEN, "Colour", "red");
        charger.call("NotifyReport", part, 2, false, Site.TEN, "Password", "hunter22");
        assertList(site, charger, "/jobs", "[{type: 'device-report', state: 'running', parts: 2}]");
        charger.call("NotifyReport", part, 1, true, Site.TEN, "Height", "2");

        charger.awaitEvent("job.completed", "{requestId: 7, state: 'completed', parts: 3}");
        assertList(
                site,
                charger,
                "/variables",
                "[{key: 'C.Colour', value: 'red', readonly: true}, {key: 'C.Height'}, {key: 'C.Password', value: '********'}]");
        assertThat(site.api().list(charger.path("/reports?requestId=7")))
                .hasSize(3)
                .asString()
                .doesNotContain("hunter22");
    }

    private static Charger pending(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_201);
        site.api().put(charger.path(""), "{registration: 'Pending'}");
        assertHas(charger.connect().boot(), "{status: 'Pending', interval: 60}");
        untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        return charger;
    }
}
