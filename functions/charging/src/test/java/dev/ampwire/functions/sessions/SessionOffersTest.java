package dev.ampwire.functions.sessions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a session takes from its station's and its location's offer. */
class SessionOffersTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void theRatingIsTheStationsOrElseItsConnectors() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_201);
        SampleOffers.location(site, station);
        Charge first = Charge.start(station, 1, site.token(), 1000, at(0));
        first.stop(41_000, at(60));
        assertThat(first.session().path("doubt").asString()).contains("rated at");

        site.api().put(station.path(""), "{maxWatts: 50000}");
        Charge second = Charge.start(station, 1, site.token(), 41_000, at(100));
        second.stop(81_000, at(160));
        assertHas(second.session(), "{energyWh: 40000, flags: []}");
    }
}
