package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class TransactionEventTest {
    private static final String EVENT =
            "{eventType: '%s', timestamp: '%s', triggerReason: '%s', seqNo: %s, transactionInfo: {transactionId: '1'}, evse: {id: 1}%s}";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void aReusedTransactionIdIsANewChargeAndAReplayIsNot() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        metered(station, "Started", 0, 0, 1000);
        metered(station, "Ended", 1, 30, 2000);
        metered(station, "Started", 0, 60, 2000);
        metered(station, "Updated", 1, 70, 4000);
        // The power fails, and with it the stop.
        metered(station, "Started", 0, 120, 4500);
        metered(station, "Started", 0, 120, 4500);
        metered(station, "Started", 0, 0, 1000);
        metered(station, "Ended", 1, 30, 2000);
        metered(station, "Ended", 1, 150, 7500);

        assertHas(
                Json.tree(station.sessions()),
                "[{transactionId: '1', energyWh: 3000, flags: []},"
                        + " {energyWh: 2000, unaccountedWh: 500, flags: ['estimated', 'missing-stop']}, {energyWh: 1000, flags: []}]");
    }

    @Test
    void aStartThatIsStampedAnewForItsRetryIsTheSameCharge() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        metered(station, "Started", 0, 0, 1000);
        metered(station, "Started", 0, 5, 1100);
        metered(station, "Ended", 1, 30, 2000);
        assertHas(Json.tree(station.sessions()), "[{energyWh: 1000}]");
    }

    @Test
    void anotherConnectorsStatusIsNotThisOnesAndTheCostIsToldWithoutAStartReading() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_201);
        String status = "{evseId: 1, connectorId: %s, connectorStatus: '%s', timestamp: '%s'}";
        station.call("StatusNotification", status, 2, "Occupied", at(0));
        assertHas(
                event(station, "Started", 0, 0, ", idToken: {idToken: '" + site.token() + "', type: 'Central'}"),
                "{totalCost: 0.6}");
        station.call("StatusNotification", status, 1, "Available", at(5));
        assertHas(station.sessions().get(0), "{activity: 'charging', releasedAt: null}");

        event(station, "Updated", 1, 10, reading(10, 5000));
        assertHas(event(station, "Updated", 2, 40, reading(40, 9000)), "{totalCost: 1.8}");
        assertHas(station.sessions().get(0), "{energyWh: null, energyAtLeastWh: 4000, cost: null}");
    }

    @Test
    void aTransactionWithAGapWaitsWhileItsStationHasMessagesQueued() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        event(
                station,
                "Started",
                0,
                0,
                reading(0, 1000) + ", idToken: {idToken: '" + site.token() + "', type: 'Central'}");
        event(station, "Ended", 3, 60, reading(60, 8000));
        assertHas(station.answer("GetTransactionStatus", "{messagesInQueue: true}"), "{transactionId: '1'}");

        // The second question comes when the first grace period is over.
        site.passGracePeriod();
        ScriptedStation.Received again = station.expect("GetTransactionStatus");
        assertHas(station.sessions().get(0), "{settledAt: null}");
        event(station, "Updated", 1, 20, reading(20, 3300));
        station.reply(again, "{messagesInQueue: false}");
        station.awaitEvent("session.completed", "{energyWh: 7000, flags: ['sequence-gap']}");
    }

    private static void metered(ScriptedStation station, String type, int seqNo, int minute, long wh) {
        event(station, type, seqNo, minute, reading(minute, wh));
    }

    private static JsonNode event(ScriptedStation station, String type, int seqNo, int minute, String rest) {
        return station.call("TransactionEvent", EVENT, type, at(minute), "Trigger", seqNo, rest);
    }

    private static String reading(int minute, long wh) {
        return ", meterValue: [{timestamp: '%s', sampledValue: [{value: %s}]}]".formatted(at(minute), wh);
    }
}
