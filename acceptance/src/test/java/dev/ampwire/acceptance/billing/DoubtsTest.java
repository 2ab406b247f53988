package dev.ampwire.acceptance.billing;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import tools.jackson.databind.JsonNode;

/** What becomes of a charge whose evidence disagrees, or is incomplete. */
class DoubtsTest {
    private static final String EVENT =
            "{eventType: '%s', timestamp: '%s', triggerReason: '%s', seqNo: %s, transactionInfo: {transactionId: 'a'}, evse: {id: 1}%s}";

    @Scenario
    void aHeldSessionSaysWhatDisagreesAndItsProposalIsAcceptedInOneRequest(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        charge.meter(4500, at(30));
        charge.stop(663_560, at(60));
        String doubt =
                "The register goes from 4.5 kWh to 663.56 kWh in 30 min, in a session that otherwise charges at up to 7 kW.";
        String bill = "/sessions/" + charge.session().path("id").asString() + "/bill";

        charger.awaitEvent("billing.held", "{reasons: ['implausible-stop'], doubt: '%s'}", doubt);
        assertHas(
                site.api().get(bill),
                "{doubt: '%s', proposal: {energyWh: 7000, endedAt: '%s', cost: {exclVat: 2.25}}}",
                doubt,
                at(60));
        for (int repeat = 0; repeat < 2; repeat++) {
            assertHas(
                    site.api().post(bill, "{acceptProposal: true}"),
                    "{state: 'billed', doubt: null, proposal: null, session: {energyWh: 7000, meterStopWh: 663560}}");
        }
        untilHas(
                () -> Json.tree(site.api().list("/cdrs?stationId=" + charger.id())),
                "[{energyWh: 7000, cost: {exclVat: 2.25}}]");
    }

    @Scenario
    void theRatingIsTheStationsOrElseItsConnectors(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_201);
        Samples.location(site, charger);
        Charge first = charger.start(1, site.token(), 1000, at(0));
        first.stop(41_000, at(60));
        assertThat(first.session().path("doubt").asString()).contains("rated at");

        site.api().put(charger.path(""), "{maxWatts: 50000}");
        Charge second = charger.start(1, site.token(), 41_000, at(100));
        second.stop(81_000, at(160));
        assertHas(second.session(), "{energyWh: 40000, flags: []}");
    }

    @Scenario
    void theNextStartCanCastDoubtOnARecordWhichStaysInForce(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        charge.stop(46_000, at(480));
        JsonNode record = charger.awaitEvent("cdr.created", "{energyWh: 45000}").at("/payload/id");
        charger.start(1, site.token(), 8000, at(600));

        untilHas(
                () -> site.api().get("/sessions/" + charge.session().path("id").asString() + "/bill"),
                "{state: 'held', cdrId: %s, proposal: {energyWh: 7000}, session: {energyWh: 45000}}",
                record);
    }

    @Scenario
    void aStationsOwnIdsAreFollowedThroughTwoChargesAndARepeatedStop(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String stop = "{transactionId: 1, meterStop: %s, timestamp: '%s'}";
        for (int hour = 0; hour < 2; hour++) {
            charger.start(1, site.token(), 1000 + 7000 * hour, at(70 * hour));
            charger.call(
                    "MeterValues",
                    "{connectorId: 1, transactionId: 1, meterValue: [{timestamp: '%s', sampledValue: [{value: '%s'}]}]}",
                    at(70 * hour + 30),
                    4500 + 7000 * hour);
            charger.call("StopTransaction", stop, 8000, at(60));
        }
        charger.call("StopTransaction", stop, 15_000, at(130));
        charger.call("StopTransaction", stop, 15_000, at(131));

        assertHas(Json.tree(charger.sessions()), "[{energyWh: 7000, flags: []}, {energyWh: 7000, flags: []}]");
    }

    @Scenario
    void anotherConnectorsStatusIsNotThisOnesAndTheCostIsToldWithoutAStartReading(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_201);
        String status = "{evseId: 1, connectorId: %s, connectorStatus: '%s', timestamp: '%s'}";
        charger.call("StatusNotification", status, 2, "Occupied", at(0));
        assertHas(
                event(charger, "Started", 0, 0, ", idToken: {idToken: '" + site.token() + "', type: 'Central'}"),
                "{totalCost: 0.6}");
        charger.call("StatusNotification", status, 1, "Available", at(5));
        assertHas(charger.sessions().get(0), "{activity: 'charging', releasedAt: null}");

        event(charger, "Updated", 1, 10, reading(10, 5000));
        assertHas(event(charger, "Updated", 2, 40, reading(40, 9000)), "{totalCost: 1.8}");
        assertHas(charger.sessions().get(0), "{energyWh: null, energyAtLeastWh: 4000, cost: null}");
    }

    @Scenario
    void aTransactionWithAGapWaitsWhileItsStationHasMessagesQueued(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        event(
                charger,
                "Started",
                0,
                0,
                reading(0, 1000) + ", idToken: {idToken: '" + site.token() + "', type: 'Central'}");
        event(charger, "Ended", 3, 60, reading(60, 8000));
        assertHas(charger.answer("GetTransactionStatus", "{messagesInQueue: true}"), "{transactionId: 'a'}");

        // The second question comes when the first grace period is over.
        Charger.Received again = charger.expect("GetTransactionStatus");
        assertHas(charger.sessions().get(0), "{settledAt: null}");
        event(charger, "Updated", 1, 20, reading(20, 3300));
        charger.reply(again, "{messagesInQueue: false}");
        charger.awaitEvent("session.completed", "{energyWh: 7000, flags: ['sequence-gap']}");
    }

    private static JsonNode event(Charger charger, String type, int seqNo, int minute, String rest) {
        return charger.call("TransactionEvent", EVENT, type, at(minute), "Trigger", seqNo, rest);
    }

    private static String reading(int minute, long wh) {
        return ", meterValue: [{timestamp: '%s', sampledValue: [{value: %s}]}]".formatted(at(minute), wh);
    }
}
