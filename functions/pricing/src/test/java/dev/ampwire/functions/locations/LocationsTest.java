package dev.ampwire.functions.locations;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.pricing.testing.AreasUpToPricing;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LocationsTest {
    private static final String PLACE =
            "address: 'Kade 1', city: 'Amsterdam', postal_code: '1011 AA', country: 'NLD', parking_type: 'ALONG_MOTORWAY',"
                    + " time_zone: 'Europe/Amsterdam', coordinates: {latitude: '52.37000', longitude: '4.90000'},"
                    + " energy_mix: {is_green_energy: false, environ_impact: [{category: 'CARBON_DIOXIDE', amount: 200}]}";
    private static final String WITH_EVSE =
            "{%s, evses: [{uid: 'E1', evse_id: 'NL*AMP*E1', station_id: '%s', connectors: [{id: '1', format: 'SOCKET',"
                    + " standard: 'IEC_62196_T2', power_type: 'AC_3_PHASE', max_voltage: 230, max_amperage: 32,"
                    + " tariff_ids: []}]}]}";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToPricing.catalogue());

    @Test
    void aLocationFollowsItsStationAndKeepsRemovedEvses() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        String path = "/locations/L";
        site.api().put(path, WITH_EVSE, PLACE, station.id());
        station.status(1, "Faulted", at(0));
        untilHas(() -> site.api().get(path), "{evses: [{status: 'OUTOFORDER', station_evse: 1}]}");
        station.disconnect();
        untilHas(() -> site.api().get(path), "{evses: [{status: 'UNKNOWN'}]}");
        assertThat(site.api().list("/ocpi/afir-report"))
                .contains(Literals.json("{locationId: 'L', missing: ['opening_times','evses[E1].parking_restrictions',"
                        + " 'evses[E1].connectors[1].max_electric_power', 'evses[E1].connectors[1].tariff_ids']}"));

        site.api().call("PUT", path + "B", WITH_EVSE, PLACE, station.id()).refused(409, "stands at");
        assertHas(site.api().put(path, "{%s}", PLACE), "{evses: [{uid: 'E1', status: 'REMOVED'}]}");
        assertHas(site.api().get(station.path("")), "{locationId: null}");
        site.api().delete(path);
        site.api().call("GET", path, null).refused(404);
    }
}
