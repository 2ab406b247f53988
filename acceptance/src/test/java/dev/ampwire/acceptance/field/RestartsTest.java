package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Instant;

/** What a power cut or a move from another backend does to ids, clocks and meters. */
class RestartsTest {
    private static final String EVENT =
            "{eventType: '%s', timestamp: '%s', triggerReason: 'Trigger', seqNo: %s, transactionInfo: {transactionId: '1'},"
                    + " evse: {id: 1}, meterValue: [{timestamp: '%s', sampledValue: [{value: %s}]}]}";

    @Scenario
    void aReusedTransactionIdIsANewChargeAndAReplayIsNot(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        event(charger, "Started", 0, 0, 1000);
        event(charger, "Ended", 1, 30, 2000);
        event(charger, "Started", 0, 60, 2000);
        event(charger, "Updated", 1, 70, 4000);
        // The power fails, and with it the stop.
        event(charger, "Started", 0, 120, 4500);
        event(charger, "Started", 0, 120, 4500);
        event(charger, "Started", 0, 0, 1000);
        event(charger, "Ended", 1, 30, 2000);
        event(charger, "Ended", 1, 150, 7500);

        assertHas(
                Json.tree(charger.sessions()),
                "[{transactionId: '1', energyWh: 3000, flags: []},"
                        + " {energyWh: 2000, unaccountedWh: 500, flags: ['estimated', 'missing-stop']}, {energyWh: 1000, flags: []}]");
    }

    @Scenario
    void aStartThatIsStampedAnewForItsRetryIsTheSameCharge(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        event(charger, "Started", 0, 0, 1000);
        event(charger, "Started", 0, 5, 1100);
        event(charger, "Ended", 1, 30, 2000);
        assertHas(Json.tree(charger.sessions()), "[{energyWh: 1000}]");
    }

    @Scenario
    void aClockThatFallsBackWithTheLostStopCostsNoReading(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge cut = charger.start(1, site.token(), 1000, at(0));
        cut.meter(8000, at(30));
        charger.start(1, site.token(), 8000, Instant.parse("2020-01-01T00:00:00Z"));
        assertHas(cut.session(), "{state: 'completed', energyWh: 7000, endedAt: '%s'}", at(30));
    }

    @Scenario
    void aLifetimeTotalAfterAStartOfZeroIsInDoubtWithoutAStopToo(Site site) {
        Charge charge = site.charger(Protocol.OCPP_16).start(1, site.token(), 0, at(0));
        charge.meter(600_000, at(30));
        assertHas(charge.session(), "{energyWh: null, flags: ['energy-unknown', 'zero-baseline']}");
    }

    @Scenario
    void aClosedSessionFromAnotherBackendStaysClosedWhenItsStopComes(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        charger.call(
                "MeterValues",
                "{connectorId: 1, transactionId: 77, meterValue: [{timestamp: '%s', sampledValue: [{value: '5000'}]}]}",
                at(10));
        site.api().post("/sessions/" + charger.sessions().get(0).path("id").asString() + "/close", "{energyWh: 4000}");
        charger.call("StopTransaction", "{transactionId: 77, meterStop: 6000, timestamp: '%s'}", at(20));
        charger.awaitEvent("session.corrected", "{state: 'completed', energyWh: 4000, meterStopWh: 6000}");
    }

    private static void event(Charger charger, String type, int seqNo, int minute, long wh) {
        charger.call("TransactionEvent", EVENT, type, at(minute), seqNo, at(minute), wh);
    }
}
