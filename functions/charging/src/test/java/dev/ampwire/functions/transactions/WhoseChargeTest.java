package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.EmbeddedSite.unique;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** A stop or a sample that does not name its transaction must never give one driver another's charge. */
class WhoseChargeTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    private final String station = unique("CP");
    private int sequence;

    @BeforeAll
    static void start() {
        List.of("ALICE", "BOB").forEach(token -> site.api().put("/tokens/" + token, "{}"));
    }

    @BeforeEach
    void register() {
        site.api().put("/stations/" + station, "{}");
    }

    @Test
    void anOwnIdIsNotTakenForASessionWhoseVehicleHasLeft() {
        start(1, "ALICE", 1000, 0);
        status("Available", 35);
        status("Preparing", 100);
        status("Charging", 101);
        sample(777, 9000, 130);
        stop(777, 21_000, 200, "");
        sessionsAre("[{idToken: 'ALICE', state: 'active'}, {state: 'unmatched'}]");
    }

    @Test
    void aSampleThatStillHasTheLastChargesIdDoesNotHideTheNewOne() {
        start(1, "BOB", 8000, 0);
        sample(5, 8000, 0);
        sample(6, 11_000, 30);
        stop(6, 14_000, 60, "");
        sessionsAre("[{energyWh: 6000, flags: []}]");
    }

    @Test
    void aStationThatKeepsOneIdForTheNextChargeIsFollowed() {
        int first = start(1, "ALICE", 1000, 0);
        stop(first, 8000, 60, "");
        start(1, "BOB", 8000, 100);
        sample(first, 11_000, 130);
        stop(first, 14_000, 160, "");
        sessionsAre("[{energyWh: 7000, flags: []}, {idToken: 'BOB', energyWh: 6000, flags: []}]");
    }

    @Test
    void oneIdOnTwoEvsesIsTwoCharges() {
        String event =
                "{eventType: '%s', seqNo: %s, timestamp: '%s', triggerReason: 'Trigger', transactionInfo: {transactionId: '1'}, evse: {id: %s},"
                        + " meterValue: [{timestamp: '%3$s', sampledValue: [{value: %s}]}]}";
        call(Protocol.OCPP_201, "TransactionEvent", event, "Started", 0, at(0), 1, 1000);
        call(Protocol.OCPP_201, "TransactionEvent", event, "Started", 0, at(5), 2, 50_000);
        call(Protocol.OCPP_201, "TransactionEvent", event, "Ended", 1, at(60), 2, 61_000);
        call(Protocol.OCPP_201, "TransactionEvent", event, "Ended", 1, at(70), 1, 8000);
        sessionsAre("[{evseId: 1, energyWh: 7000, flags: []}, {evseId: 2, energyWh: 11000, flags: []}]");
    }

    @Test
    void anEqualRegisterOnAnotherConnectorIsNotSwallowedAsARepeat() {
        int first = start(1, "ALICE", 0, 0);
        start(2, "BOB", 0, 30);
        stop(first, 10_000, 90, "");
        stop(-1, 10_000, 91, "");
        stop(-1, 10_000, 120, "");
        sessionsAre("[{energyWh: 10000, flags: []}, {state: 'active'}, {state: 'unmatched', meterStopWh: 10000}]");
    }

    @Test
    void aStopsTokenFindsItsOwnSessionBeforeOneWithoutATokenAndThenNamesThatOne() {
        start(1, "", 1000, 0);
        start(2, "BOB", 1200, 1);
        stop(-1, 8200, 60, ", idTag: 'BOB'");
        stop(-1, 9000, 70, ", idTag: 'ALICE'");
        sessionsAre(
                "[{idToken: 'ALICE', authorization: 'Accepted', energyWh: 8000}, {idToken: 'BOB', energyWh: 7000}]");
    }

    @Test
    void aStoppingCardPaysNeitherForAStartButtonNorForALostEventsDriver() {
        String event =
                "{eventType: '%s', seqNo: %s, timestamp: '%s', triggerReason: '%s', transactionInfo: {transactionId: '%s'}, evse: {id: 1},"
                        + " meterValue: [{timestamp: '%3$s', sampledValue: [{value: %s}]}] %s}";
        String bob = ", idToken: {idToken: 'BOB', type: 'Central'}";
        call(
                Protocol.OCPP_201,
                "TransactionEvent",
                event,
                "Started",
                0,
                at(0),
                "CablePluggedIn",
                "a",
                1000,
                ", idToken: {idToken: '', type: 'NoAuthorization'}");
        call(Protocol.OCPP_201, "TransactionEvent", event, "Ended", 1, at(60), "StopAuthorized", "a", 8000, bob);
        call(Protocol.OCPP_201, "TransactionEvent", event, "Started", 0, at(70), "CablePluggedIn", "b", 8000, "");
        call(Protocol.OCPP_201, "TransactionEvent", event, "Ended", 2, at(130), "StopAuthorized", "b", 15_000, bob);
        sessionsAre("[{idToken: '', startSource: 'free', flags: []}, {flags: ['driver-unknown', 'sequence-gap']}]");
    }

    private int start(int connector, String token, int wh, int minute) {
        return call(
                        Protocol.OCPP_16,
                        "StartTransaction",
                        "{connectorId: %s, idTag: '%s', meterStart: %s, timestamp: '%s'}",
                        connector,
                        token,
                        wh,
                        at(minute))
                .path("transactionId")
                .asInt();
    }

    private void status(String status, int minute) {
        call(
                Protocol.OCPP_16,
                "StatusNotification",
                "{connectorId: 1, errorCode: 'NoError', status: '%s', timestamp: '%s'}",
                status,
                at(minute));
    }

    private void sample(int id, int wh, int minute) {
        call(
                Protocol.OCPP_16,
                "MeterValues",
                "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value: '%s'}]}]}",
                id,
                at(minute),
                wh);
    }

    private void stop(int id, int wh, int minute, String rest) {
        call(
                Protocol.OCPP_16,
                "StopTransaction",
                "{transactionId: %s, meterStop: %s, timestamp: '%s' %s}",
                id,
                wh,
                at(minute),
                rest);
    }

    private JsonNode call(Protocol protocol, String action, String payload, Object... values) {
        return Json.parse(site.functions()
                .deliver(EmbeddedFunctions.call(
                        station, protocol, ++sequence, action, Json.bytes(Literals.json(payload, values))))
                .payload());
    }

    private void sessionsAre(String expected) {
        assertHas(site.api().get("/sessions?order=asc&stationId=" + station).path("items"), expected);
    }
}
