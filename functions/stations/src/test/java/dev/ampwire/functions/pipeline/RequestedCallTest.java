package dev.ampwire.functions.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class RequestedCallTest {
    private static final Stamp FIRST = new Stamp("c", 1);
    private static final Stamp SECOND = new Stamp("c", 2);

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    private static List<RequestedCall> by(String command, String payload) {
        return RequestedCall.by(new StationRef("default", "CP1"), "id", command, json(payload), Instant.EPOCH);
    }

    private static RequestedCall triggered(String message, String action) {
        return by("TriggerMessage", "{'requestedMessage':'" + message + "'}").stream()
                .filter(request -> request.action().equals(action))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"GetBaseReport, NotifyReport", "GetReport, NotifyReport", "GetLog, LogStatusNotification"})
    void aReportMustCarryItsRequestIdAndMayHaveManyParts(String command, String action) {
        RequestedCall request = by(command, "{'requestId':7}").get(0);
        assertThat(request.action()).isEqualTo(action);
        assertThat(request.serving(json("{'requestId':7}"), FIRST)).contains(request);
        assertThat(request.serving(json("{'requestId':8}"), FIRST)).isEmpty();
        assertThat(request.serving(json("{}"), FIRST)).isEmpty();
    }

    @Test
    void aTriggerIsMetOnceForEachConnectorHoweverOftenThatIsDelivered() {
        JsonNode one = json("{'evseId':1,'connectorId':1}");
        RequestedCall met = triggered("StatusNotification", "StatusNotification")
                .serving(one, FIRST)
                .orElseThrow();
        assertThat(met.serving(one, FIRST)).contains(met);
        assertThat(met.serving(one, SECOND)).isEmpty();
        assertThat(met.serving(json("{'evseId':2,'connectorId':1}"), SECOND)).isPresent();
    }

    @Test
    void aTriggerDoesNotReleaseQueuedTransactionEvents() {
        RequestedCall request = triggered("TransactionEvent", "TransactionEvent");
        assertThat(request.serving(json("{'triggerReason':'Trigger'}"), FIRST)).isPresent();
        assertThat(request.serving(json("{'triggerReason':'Authorized'}"), FIRST))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SignChargingStationCertificate, SignCertificate",
        "StatusNotification, NotifyEvent",
        "MeterValues, MeterValues"
    })
    void aTriggerAsksForTheCallThatCarriesItsMessage(String message, String action) {
        assertThat(triggered(message, action).serving(json("{}"), FIRST)).isPresent();
    }

    @Test
    void otherCommandsAskForNothing() {
        assertThat(by("Reset", "{'type':'OnIdle'}")).isEmpty();
    }
}
