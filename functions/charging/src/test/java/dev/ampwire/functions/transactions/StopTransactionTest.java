package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StopTransactionTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void aStopWithoutARegisterIsSettledByItsClosingSample() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        station.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 0, timestamp: '%s', transactionData: [{timestamp: '%2$s', sampledValue: [{value: '8500', context: 'Transaction.End'}]}]}",
                charge.transactionId(),
                at(60));

        assertHas(charge.session(), "{energyWh: 7500, meterStopWh: 0, flags: ['stop-from-sample']}");
    }

    @Test
    void aLifetimeStopAfterAStartOfZeroIsUnknownAndNotBilled() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        charge.meter(5_003_000, at(30));
        charge.stop(5_007_500, at(60));

        assertHas(
                charge.session(),
                "{energyWh: null, meterStopWh: 5007500, flags: ['energy-unknown', 'zero-baseline'], energyAtLeastWh: 4500}");
    }

    @Test
    void aStationsOwnIdsAreFollowedThroughTwoChargesAndARepeatedStop() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        String stop = "{transactionId: 1, meterStop: %s, timestamp: '%s'}";
        for (int hour = 0; hour < 2; hour++) {
            Charge.start(station, 1, site.token(), 1000 + 7000 * hour, at(70 * hour));
            station.call(
                    "MeterValues",
                    "{connectorId: 1, transactionId: 1, meterValue: [{timestamp: '%s', sampledValue: [{value: '%s'}]}]}",
                    at(70 * hour + 30),
                    4500 + 7000 * hour);
            station.call("StopTransaction", stop, 8000, at(60));
        }
        station.call("StopTransaction", stop, 15_000, at(130));
        station.call("StopTransaction", stop, 15_000, at(131));

        assertHas(Json.tree(station.sessions()), "[{energyWh: 7000, flags: []}, {energyWh: 7000, flags: []}]");
    }
}
