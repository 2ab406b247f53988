package dev.ampwire.functions.billing;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** How the offer of a station's location reaches its records. */
class LocationOffersTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToBilling.catalogue());

    @Test
    void aLocationGivesTheTariffTheTimeZoneAndTheCarbon() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        String cheapFromNoon = SampleOffers.tariff(
                site,
                "{currency: 'EUR', elements: [{restrictions: {start_time: '12:00'}, price_components:[{type: 'ENERGY',"
                        + " price: 0.1, step_size: 1}]}, {price_components: [{type: 'ENERGY', price: 1, step_size:"
                        + " 1}]}]}");
        String location = SampleOffers.location(site, station, "MISSING", cheapFromNoon);
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        charge.meter(8000, at(60));
        charge.stop(10_000, at(120));
        untilHas(() -> records(charge), "[{locationId: '%s', co2Grams: 2000, cost: {exclVat: 8.2}}]", location);
        assertHas(
                site.api()
                        .post(
                                "/tariffs/" + cheapFromNoon + "/quote",
                                "{startedAt: '%s', chargingSeconds: 14400, energyWh: 4000}",
                                at(0)),
                "{total: {exclVat: 2.2}}");
    }

    private static JsonNode records(Charge charge) {
        return Json.tree(site.api()
                .list("/cdrs?order=asc&sessionId=" + charge.session().path("id").asString()));
    }
}
