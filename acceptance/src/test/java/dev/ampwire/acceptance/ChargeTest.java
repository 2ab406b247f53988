package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Described;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** The main job, with independent clients. */
class ChargeTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions", journey = true)
    void ocppRpcCompletesACharge(Site site, Protocol version) {
        Charger registered = site.register(Site.unique("CP"), version);
        String token = site.token();
        Peers.Peer station = site.rpcStation(registered);

        if (version.is16()) {
            assertHas(
                    station.call("BootNotification", "{chargePointVendor: 'Quillvolt', chargePointModel: 'QV-7'}"),
                    "{status: 'Accepted'}");
            station.call("StatusNotification", "{connectorId: 1, errorCode: 'NoError', status: 'Preparing'}");
            assertHas(station.call("Authorize", "{idTag: '%s'}", token), "{idTagInfo: {status: 'Accepted'}}");
            JsonNode id = station.call(
                            "StartTransaction",
                            "{connectorId: 1, idTag: '%s', meterStart: 1000, timestamp: '%s'}",
                            token,
                            at(0))
                    .path("transactionId");
            station.call(
                    "MeterValues",
                    "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value: '4',"
                            + " unit: 'kWh'}]}]}",
                    id,
                    at(30));
            assertHas(registered.sessions().get(0), "{state: 'active', endedAt: null, energyWh: 3000}");
            station.call("StopTransaction", "{transactionId: %s, meterStop: 8500, timestamp: '%s'}", id, at(60));
        } else {
            String event = "{eventType: '%s', seqNo: %s, timestamp: '%s', triggerReason: 'Trigger', transactionInfo:"
                    + " {transactionId: 'a'}, evse: {id: 1, connectorId: 1},idToken: {idToken: '%s', type:"
                    + " 'ISO14443'}, meterValue: [{timestamp: '%3$s', sampledValue: [{value: %s, unitOfMeasure:"
                    + " {multiplier: 2}}]}]}";
            assertHas(
                    station.call(
                            "BootNotification",
                            "{reason: 'PowerUp', chargingStation: {vendorName: 'Quillvolt', model: 'QV-7'}}"),
                    "{status: 'Accepted'}");
            station.call(
                    "StatusNotification",
                    "{evseId: 1, connectorId: 1, connectorStatus: 'Occupied', timestamp: '%s'}",
                    at(0));
            assertHas(
                    station.call("Authorize", "{idToken: {idToken: '%s', type: 'ISO14443'}}", token),
                    "{idTokenInfo: {status: 'Accepted'}}");
            station.call("TransactionEvent", event, "Started", 0, at(0), token, 10);
            station.call("TransactionEvent", event, "Updated", 1, at(30), token, 40);
            assertHas(registered.sessions().get(0), "{state: 'active', endedAt: null, energyWh: 3000}");
            station.call("TransactionEvent", event, "Ended", 2, at(60), token, 85);
        }
        assertThat(station.call("Heartbeat", "{}").has("currentTime")).isTrue();

        assertHas(
                Json.tree(registered.sessions()),
                "[{state: 'completed', evseId: 1, idToken: '%s', startedAt: '%s', endedAt: '%s', meterStartWh: 1000,"
                        + "meterStopWh: 8500, energyWh: 7500, flags: []}]",
                token,
                at(0),
                at(60));
        untilHas(
                () -> site.api().get(registered.path("")),
                "{online: true, protocol: '%s', vendor: 'Quillvolt', connectors: [{evseId: 1, connectorId: 1}]}",
                version.subprotocol());
        registered.awaitEvent("session.completed", "{energyWh: 7500}");
        station.close();
        registered.awaitEvent("station.disconnected", "{online: false}");
    }

    @Scenario(journey = true)
    void anMqttClientSeesFramesAndEventsAndSendsAReset(Site site) {
        Charger charger = site.register(Site.unique("A/B+"), Protocol.OCPP_16);
        String level = charger.id().replace("/", "%2F").replace("+", "%2B");
        Peers.Peer watcher = site.mqtt(5, "ocpp/" + level + "/#", "ocpp-events/default/+/" + level);
        charger.connect().boot();

        JsonNode boot = watcher.awaitMessage("ocpp/.*/up/request/BootNotification/.+");
        assertHas(boot, "{properties: {protocol: 'ocpp1.6', stationMessageId: 'call-1'}}");
        JsonNode booted = watcher.awaitMessage(boot.path("topic").asString().replace("up/request", "dn/response"));
        assertHas(Json.parse(booted.path("payload").asString()), "{status: 'Accepted'}");
        JsonNode event = Json.parse(watcher.awaitMessage("ocpp-events/default/station.booted/.*")
                .path("payload")
                .asString());
        assertHas(
                Described.checkEvent(event),
                "{tenant: 'default', stationId: '%s', payload: {model: 'QV-7'}}",
                charger.id());

        site.mqtt(4).ask("publish", "ocpp/" + level + "/dn/request/Reset/reset-1", "{\"type\":\"Soft\"}");
        assertHas(charger.answer("Reset", "{status: 'Accepted'}"), "{type: 'Soft'}");
        assertHas(
                Json.parse(watcher.awaitMessage(".*/up/response/Reset/reset-1")
                        .path("payload")
                        .asString()),
                "{status: 'Accepted'}");
    }

    @Scenario(journey = true)
    void aNativeCommandIsValidatedSentAndAnswered(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        site.api()
                .call(
                        "POST",
                        charger.path("/commands"),
                        "{command: 'ChangeAvailability', payload: {operationalStatus: 'Off'}}")
                .refused(422, "payload.operationalStatus");

        CompletableFuture<JsonNode> command =
                charger.command("ChangeAvailability", "{operationalStatus: 'Inoperative'}");
        assertHas(charger.answer("ChangeAvailability", "{status: 'Scheduled'}"), "{operationalStatus: 'Inoperative'}");

        assertHas(
                result(command),
                "{state: 'completed', action: 'ChangeAvailability', result: {status: 'Scheduled'}, error: null}");
        charger.awaitEvent("command.completed", "{state: 'completed'}");
    }
}
