package dev.ampwire.functions.locations;

import static dev.ampwire.functions.charging.testing.EmbeddedSite.at;
import static dev.ampwire.functions.charging.testing.EmbeddedSite.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.EmbeddedSite;
import dev.ampwire.functions.charging.testing.EmbeddedStation;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LocationsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite();

    @Test
    void aLocationFollowsItsStationAndKeepsRemovedEvses() {
        EmbeddedStation station = site.station(Protocol.OCPP_201);
        String path = "/locations/" + SampleOffers.location(site, station);
        station.status(1, "Faulted", at(0));
        untilHas(() -> site.api().get(path), "{evses: [{status: 'OUTOFORDER', station_evse: 1}]}");
        station.disconnect();
        untilHas(() -> site.api().get(path), "{evses: [{status: 'UNKNOWN'}]}");
        assertThat(site.api().list("/ocpi/afir-report"))
                .contains(Literals.json(
                        "{locationId: '%s', missing: ['opening_times','evses[E1].parking_restrictions',"
                                + " 'evses[E1].connectors[1].max_electric_power', 'evses[E1].connectors[1].tariff_ids']}",
                        path.substring(11)));

        site.api()
                .call("PUT", path + "B", SampleOffers.locationBody(station.id()).toString())
                .refused(409, "stands at");
        assertHas(
                site.api()
                        .put(
                                path,
                                SampleOffers.locationBody(station.id())
                                        .without("evses")
                                        .toString()),
                "{evses: [{uid: 'E1', status: 'REMOVED'}]}");
        assertHas(site.api().get(station.path("")), "{locationId: null}");
        site.api().delete(path);
        site.api().call("GET", path, null).refused(404);
    }
}
