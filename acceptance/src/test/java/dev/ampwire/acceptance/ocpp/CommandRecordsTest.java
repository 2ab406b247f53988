package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.awaitList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Commands as durable records, and the frame log. */
class CommandRecordsTest {
    @Scenario
    void aRepeatUnderTheSameIdSendsNothing(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        String request = "{command: 'Reset', messageId: 'once'}";
        CompletableFuture<JsonNode> first =
                Waits.inBackground(() -> site.api().post(charger.path("/commands"), request));
        charger.answer("Reset", ACCEPTED);
        assertThat(result(first).path("latencyMs").isIntegralNumber()).isTrue();
        assertThat(site.api().post(charger.path("/commands"), request)).isEqualTo(result(first));
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'ClearCache', messageId: 'once'}")
                .refused(409, "once");

        // The station's next call is this one, so no second Reset came.
        exchange(charger, "ClearCache", "{}", ACCEPTED);
    }

    @Scenario
    void aCommandWaitsForAnOfflineStationUntilItExpires(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_201);
        site.api().call("POST", charger.path("/commands"), "{command: 'Reset'}").refused(409, "offline");
        site.api().post(charger.path("/commands"), "{command: 'ClearCache', messageId: 'brief', expiresInSeconds: 1}");
        ApiClient.Reply patient = site.api()
                .call(
                        "POST",
                        charger.path("/commands"),
                        "{command: 'Reset', messageId: 'patient', expiresInSeconds: 600}");
        assertThat(patient.status()).isEqualTo(202);
        assertThat(patient.headers().firstValue("Location")).contains("/api/v1" + charger.path("/commands/patient"));
        charger.awaitEvent("command.completed", "{id: 'brief', state: 'expired'}");

        assertHas(charger.connect().answer("Reset", ACCEPTED), "{type: 'OnIdle'}");
        charger.awaitEvent("command.completed", "{id: 'patient', state: 'completed'}");
    }

    @Scenario
    void aCommandThatWasNotAnsweredIsUnknownAndNotSentAgain(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        CompletableFuture<JsonNode> reset = charger.command("Reset", "{}");
        charger.expect("Reset");
        charger.connect().boot();
        assertHas(result(reset), "{state: 'unknown', latencyMs: null}");
        exchange(charger, "ClearCache", "{}", ACCEPTED);
    }

    @Scenario
    void aPageOfLargeCommandsIsCutToWhatLambdaCanReturn(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        for (int i = 0; i < 7; i++) {
            site.api()
                    .post(
                            charger.path("/commands"),
                            "{command: 'DataTransfer', expiresInSeconds: 600, payload: {vendorId: 'v', data: '%s'}}",
                            "x".repeat(1_000_000));
        }
        assertThat(site.api().get(charger.path("/commands")).path("items")).hasSize(3);
        assertThat(site.api().list(charger.path("/commands"))).hasSize(7);
    }

    @Scenario
    void anInvalidPayloadIsRefusedByField(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'UnlockConnector', payload: {connectorId: 'one'}}")
                .refused(422, "connectorId");
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'GetVariables'}")
                .refused(422, "GetVariables", "1.6");
        assertThat(site.api().list(charger.path("/commands"))).isEmpty();
    }

    @Scenario
    void theFrameLogHasBothDirectionsAndNoSecrets(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        CompletableFuture<JsonNode> command =
                charger.command("ChangeConfiguration", "{key: 'WifiPassword', value: 'hunter22'}");
        assertHas(charger.answer("ChangeConfiguration", ACCEPTED), "{value: 'hunter22'}");

        awaitList(
                site,
                charger,
                "/frames?order=asc",
                "[{direction: 'up', type: 'request', action: 'BootNotification'},"
                        + " {direction: 'dn', type: 'response'}, {direction: 'dn', type: 'request', action: 'ChangeConfiguration'},"
                        + " {direction: 'up', type: 'response'}]");
        awaitList(site, charger, "/frames?direction=up&action=BootNotification", "[{stationMessageId: 'call-1'}]");
        assertThat(List.of(
                        result(command),
                        site.api().list(charger.path("/frames")),
                        site.api().list(charger.path("/variables")),
                        charger.awaitEvent("command.completed", "{}")))
                .asString()
                .doesNotContain("hunter22");
    }
}
