package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** One payload and one result on every version. Blocks F and G of OCPP 2.x. */
class UnifiedCommandsTest {
    /** Each call is its action, a space and its payload. */
    record Translation(String name, String payload, String in16, String in2x, String status) {
        @Override
        public String toString() {
            return name + " " + payload;
        }
    }

    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    static List<Translation> translations() {
        return List.of(
                new Translation("Reset", "{}", "Reset {type: 'Soft'}", "Reset {type: 'OnIdle'}", "Accepted"),
                new Translation(
                        "Reset", "{type: 'Hard'}", "Reset {type: 'Hard'}", "Reset {type: 'Immediate'}", "Accepted"),
                new Translation(
                        "Reset",
                        "{type: 'Immediate'}",
                        "Reset {type: 'Hard'}",
                        "Reset {type: 'Immediate'}",
                        "Rejected"),
                new Translation(
                        "Unlock",
                        "{evseId: 2}",
                        "UnlockConnector {connectorId: 2}",
                        "UnlockConnector {evseId: 2, connectorId: 1}",
                        "Unlocked"),
                new Translation(
                        "Availability",
                        "{operative: false, evseId: 1}",
                        "ChangeAvailability {connectorId: 1, type: 'Inoperative'}",
                        "ChangeAvailability {operationalStatus: 'Inoperative', evse: {id: 1}}",
                        "Scheduled"),
                new Translation("ClearCache", "{}", "ClearCache {}", "ClearCache {}", "Accepted"),
                new Translation(
                        "Trigger",
                        "{message: 'StatusNotification', evseId: 1}",
                        "TriggerMessage {requestedMessage: 'StatusNotification', connectorId: 1}",
                        "TriggerMessage {requestedMessage: 'StatusNotification', evse: {id: 1, connectorId: 1}}",
                        "Accepted"),
                new Translation(
                        "RemoteStop",
                        "{transactionId: 12}",
                        "RemoteStopTransaction {transactionId: 12}",
                        "RequestStopTransaction {transactionId: '12'}",
                        "Rejected"));
    }

    @Scenario(each = "translations")
    void eachVersionGetsItsOwnCall(Site site, Translation command) {
        for (Protocol version : versions()) {
            Charger charger = site.charger(version);
            String[] call = (version.is16() ? command.in16() : command.in2x()).split(" ", 2);
            CompletableFuture<JsonNode> outcome = charger.command(command.name(), command.payload());
            assertThat(charger.answer(call[0], "{status: '%s'}", command.status()))
                    .isEqualTo(json(call[1]));
            assertHas(
                    result(outcome),
                    "{state: 'completed', action: '%s', result: {status: '%s'}}",
                    call[0],
                    command.status());
        }
    }

    @Scenario(each = "versions")
    void aSettingGoesByOneNameOnEveryVersion(Site site, Protocol version) {
        Charger charger = site.charger(version);
        String name = "component: {name: 'OCPPCommCtrlr'}, variable: {name: 'HeartbeatInterval'}";
        CompletableFuture<JsonNode> set = charger.command("SetConfig", "{key: 'HeartbeatInterval', value: 90}");
        if (version.is16()) {
            assertHas(
                    charger.answer("ChangeConfiguration", "{status: 'RebootRequired'}"),
                    "{key: 'HeartbeatInterval', value: '90'}");
        } else {
            assertHas(
                    charger.answer(
                            "SetVariables", "{setVariableResult: [{%s, attributeStatus: 'RebootRequired'}]}", name),
                    "{setVariableData: [{%s, attributeValue: '90'}]}",
                    name);
        }
        assertHas(result(set), "{result: {status: 'RebootRequired'}}");

        CompletableFuture<JsonNode> get = charger.command("GetConfig", "{keys: ['HeartbeatInterval', 'CpoName']}");
        if (version.is16()) {
            charger.answer(
                    "GetConfiguration",
                    "{configurationKey: [{key: 'HeartbeatInterval', readonly: false, value: '90'}]}");
        } else {
            charger.answer(
                    "GetVariables",
                    "{getVariableResult: [{%s, attributeStatus: 'Accepted', attributeValue: '90'}]}",
                    name);
        }
        assertHas(
                result(get), "{result: {values: [{key: 'HeartbeatInterval', value: '90'}], unknownKeys: ['CpoName']}}");
    }

    @Scenario(each = "versions")
    void f02RemoteStartLinksToItsSessionAndF03StopsIt(Site site, Protocol version) {
        Charger charger = site.charger(version);
        String token = site.token();
        CompletableFuture<JsonNode> start = charger.command("RemoteStart", "{idToken: '%s', evseId: 1}", token);
        if (version.is16()) {
            charger.answer("RemoteStartTransaction", ACCEPTED);
            charger.start(1, token, 0, Site.TEN);
        } else {
            JsonNode sent = charger.answer("RequestStartTransaction", ACCEPTED);
            charger.call(
                    "TransactionEvent",
                    "{eventType: 'Started', timestamp: '%s', triggerReason: 'RemoteStart', seqNo: 0, evse: {id: 1},"
                            + " idToken: %s, transactionInfo: {transactionId: 't', remoteStartId: %s}}",
                    Site.TEN,
                    sent.path("idToken"),
                    sent.path("remoteStartId"));
        }
        String record = charger.path("/commands/" + result(start).path("id").asString());
        JsonNode session = untilHas(() -> charger.sessions().get(0), "{startSource: 'remote'}");
        untilHas(() -> site.api().get(record), "{sessionId: %s}", session.path("id"));

        var unused = charger.command("RemoteStop", "{}");
        JsonNode stop = charger.answer(version.is16() ? "RemoteStopTransaction" : "RequestStopTransaction", ACCEPTED);
        assertThat(stop.path("transactionId").asString())
                .isEqualTo(session.path("transactionId").asString());
    }

    @Scenario
    void aPlainMqttClientSendsThemOnTheCmdTopics(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        String root = "ocpp/" + charger.id() + "/cmd/";
        Peers.Peer client = site.mqtt(4, root + "response/#");
        client.ask("publish", root + "request/Unlock/m1", "{\"evseId\":1}");
        charger.answer("UnlockConnector", "{status: 'Unlocked'}");
        assertHas(
                Json.parse(client.awaitMessage(".*/Unlock/m1").path("payload").asString()),
                "{state: 'completed', result: {status: 'Unlocked'}}");

        client.ask("publish", root + "request/Unlock/m2", "{}");
        assertHas(
                Json.parse(client.awaitMessage(".*/Unlock/m2").path("payload").asString()),
                "{state: 'failed', error: {errorCode: 'InvalidCommand'}}");
    }
}
