package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MeterValuesTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void aLifetimeTotalAfterAStartOfZeroIsInDoubtWithoutAStopToo() {
        Charge charge = Charge.start(site.station(Protocol.OCPP_16), 1, site.token(), 0, at(0));
        charge.meter(600_000, at(30));
        assertHas(charge.session(), "{energyWh: null, flags: ['energy-unknown', 'zero-baseline']}");
    }

    @ParameterizedTest
    @EnumSource(names = {"OCPP_16", "OCPP_201"})
    void aStrictStationGetsTheErrorOfItsVersionAndItsTransactionMessageIsKept(Protocol version) {
        ScriptedStation station = site.station(version);
        site.api().put(station.path(""), "{validation: 'strict'}");

        assertThat(station.refused("Heartbeat", "{extra: 1}"))
                .isEqualTo(version.is16() ? "FormationViolation" : "FormatViolation");
        assertThat(station.refused("Authorize", "{}"))
                .isEqualTo(version.is16() ? "OccurenceConstraintViolation" : "OccurrenceConstraintViolation");
        assertThat(station.refused(
                        "MeterValues", "{%s: '1', meterValue: []}", version.is16() ? "connectorId" : "evseId"))
                .isEqualTo("TypeConstraintViolation");
        assertHas(
                site.api().get("/raw-messages?stationId=" + station.id()),
                "{items: [{action: 'MeterValues', outcome: 'refused'}]}");
    }
}
