package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class StartTransactionTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void aClockThatFallsBackWithTheLostStopCostsNoReading() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge cut = Charge.start(station, 1, site.token(), 1000, at(0));
        cut.meter(8000, at(30));
        Charge.start(station, 1, site.token(), 8000, Instant.parse("2020-01-01T00:00:00Z"));
        assertHas(cut.session(), "{state: 'completed', energyWh: 7000, endedAt: '%s'}", at(30));
    }

    @Test
    void aStationsZoneAndScaleApplyToWhatItReports() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        site.api().put(station.path(""), "{timeZone: 'Europe/Amsterdam', energyScale: 1000}");

        JsonNode id = station.call(
                        "StartTransaction",
                        "{connectorId: 1, idTag: 'x', meterStart: 200, timestamp: '2025-03-10 11:00:00'}")
                .path("transactionId");
        station.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 211, timestamp: '2025-03-10T13:00:00.1234567891+02'}",
                id);

        assertHas(
                station.sessions().get(0),
                "{startedAt: '%s', endedAt: '2025-03-10T11:00:00.123Z', meterStartWh: 200, energyWh: 11000}",
                at(0));
    }
}
