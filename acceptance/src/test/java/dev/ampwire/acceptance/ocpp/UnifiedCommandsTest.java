package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.functions.testing.Literals.assertHas;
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

/** Unified commands on their whole way, from the API and from the broker. Block F of OCPP 2.x. */
class UnifiedCommandsTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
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
