package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.awaitList;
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
import tools.jackson.databind.node.ObjectNode;

/** Blocks B, N and O of OCPP 2.x, and their counterparts in 1.6. */
class ProvisioningTest {
    private static final String TEMPERATURE =
            "component: {name: 'EVSE', evse: {id: 1}}, variable: {name: 'Temperature'}";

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
        Charger charger = booted(site, "Pending");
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
        Charger charger = booted(site, "Pending");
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
    void b03ColdBootRejected(Site site) {
        Charger charger = booted(site, "Rejected");
        assertThat(charger.refused("Heartbeat", "{}")).isEqualTo("SecurityError");
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'Reset'}")
                .refused(409, "boot has not been accepted");
    }

    @Scenario
    void b05SetVariablesFeedsTheDeviceModelWithWhatWasAccepted(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        String a = "component: {name: 'TxCtrlr'}, variable: {name: 'A'}";
        String b = "component: {name: 'TxCtrlr'}, variable: {name: 'B'}";
        exchange(
                charger,
                "SetVariables",
                "{setVariableData: [{" + a + ", attributeValue: '1'}, {" + b + ", attributeValue: '2'}]}",
                "{setVariableResult: [{" + b + ", attributeStatus: 'Rejected'}, {" + a
                        + ", attributeStatus: 'Accepted'}]}");
        assertList(site, charger, "/variables", "[{key: 'TxCtrlr.A', value: '1'}]");
    }

    @Scenario
    void b06GetVariablesIsSplitToTheStationsLimit(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        charger.call(
                "NotifyReport",
                "{requestId: 1, seqNo: 0, generatedAt: '%s', reportData: [{component: {name: 'DeviceDataCtrlr'},"
                        + " variable: {name: 'ItemsPerMessage', instance: 'GetVariables'}, variableAttribute: [{value: '2'}]}]}",
                Site.TEN);
        CompletableFuture<JsonNode> command = charger.command("GetConfig", "{keys: ['C.a', 'C.b', 'C.c']}");
        for (int size : List.of(2, 1)) {
            Charger.Received call = charger.expect("GetVariables");
            JsonNode items = call.payload().path("getVariableData");
            assertThat(items).hasSize(size);
            items.forEach(item -> ((ObjectNode) item)
                    .put("attributeStatus", "Accepted")
                    .set("attributeValue", item.at("/variable/name")));
            charger.reply(call, "{getVariableResult: %s}", items);
        }
        assertHas(
                result(command),
                "{result: {values: [{key: 'C.a', value: 'a'}, {key: 'C.b', value: 'b'}, {key: 'C.c', value: 'c'}]}}");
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

    @Scenario
    void getConfigurationFeedsTheDeviceModelIn16(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        exchange(
                charger,
                "GetConfiguration",
                "{}",
                "{configurationKey: [{key: 'HeartbeatInterval', readonly: false, value: '60'}]}");
        exchange(charger, "ChangeConfiguration", "{key: 'HeartbeatInterval', value: '90'}", ACCEPTED);
        exchange(charger, "ChangeConfiguration", "{key: 'HeartbeatInterval', value: '1'}", "{status: 'Rejected'}");
        assertList(site, charger, "/variables", "[{key: 'HeartbeatInterval', value: '90', readonly: false}]");
    }

    @Scenario
    void n04SetVariableMonitoringAndN06ClearIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        String monitor = TEMPERATURE + ", type: 'UpperThreshold', severity: 4";
        exchange(
                charger,
                "SetVariableMonitoring",
                "{setMonitoringData: [{" + monitor + ", value: 60}]}",
                "{setMonitoringResult: [{" + monitor + ", id: 5, status: 'Accepted'}]}");
        assertList(site, charger, "/monitors", "[{id: '5', evseId: 1, value: {value: 60}}]");
        exchange(
                charger,
                "ClearVariableMonitoring",
                "{id: [5]}",
                "{clearMonitoringResult: [{id: 5, status: 'Accepted'}]}");
        assertList(site, charger, "/monitors", "[]");
    }

    @Scenario
    void n07AlertEvent(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        charger.call(
                "NotifyEvent",
                "{generatedAt: '%s', seqNo: 0, eventData: [{eventId: 1, timestamp: '%s', trigger: 'Alerting',"
                        + " actualValue: '71', eventNotificationType: 'CustomMonitor', %s}]}",
                Site.TEN,
                Site.TEN,
                TEMPERATURE);
        assertList(site, charger, "/variables?search=temperature", "[{value: '71'}]");
        charger.awaitEvent("variable.event", "{payload: {eventData: [{actualValue: '71'}]}}");
    }

    @Scenario
    void n09GetCustomerInformation(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        exchange(
                charger,
                "CustomerInformation",
                "{requestId: 3, report: true, clear: false, customerIdentifier: 'c1'}",
                ACCEPTED);
        String part = "{requestId: 3, seqNo: %s, tbc: %s, generatedAt: '%s', data: '%s'}";
        charger.call("NotifyCustomerInformation", part, 0, true, Site.TEN, "two ");
        charger.call("NotifyCustomerInformation", part, 1, false, Site.TEN, "charges");
        assertList(site, charger, "/jobs", "[{state: 'completed', text: 'two charges'}]");
    }

    @Scenario
    void o01SetDisplayMessageO03GetThemAndO05ClearOne(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        String message = "{id: %s, priority: 'NormalCycle', message: {format: 'UTF8', content: 'Welcome'}}";
        exchange(charger, "SetDisplayMessage", "{message: " + message.formatted(1) + "}", ACCEPTED);
        exchange(charger, "GetDisplayMessages", "{requestId: 2}", ACCEPTED);
        charger.call("NotifyDisplayMessages", "{requestId: 2, messageInfo: [%s]}", message.formatted(2));
        exchange(charger, "ClearDisplayMessage", "{id: 1}", ACCEPTED);
        assertList(site, charger, "/display-messages", "[{id: '2', value: {message: {content: 'Welcome'}}}]");
        awaitList(site, charger, "/jobs", "[{type: 'display-messages', state: 'completed'}]");
    }

    private static Charger booted(Site site, String registration) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_201);
        site.api().put(charger.path(""), "{registration: '%s'}", registration);
        assertHas(charger.connect().boot(), "{status: '%s', interval: 60}", registration);
        untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        return charger;
    }
}
