package dev.ampwire.acceptance.billing;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import tools.jackson.databind.JsonNode;

class BillingTest {
    static List<Protocol> versions() {
        return List.of(Protocol.OCPP_16, Protocol.OCPP_21);
    }

    @Scenario(each = "versions")
    void aSessionKeepsItsTariffAndEndsInOneRecord(Site site, Protocol version) {
        Charger charger = site.charger(version);
        String tariff = Samples.tariff(site, Samples.USUAL);
        site.api().put(charger.path(""), "{tariffId: '%s'}", tariff);
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        site.api().put("/tariffs/" + tariff, Samples.USUAL.replace("0.25", "9"));

        assertHas(charge.meter(11_000, at(30)), version.is16() ? "{}" : "{totalCost: 3.6}");
        assertHas(charge.session(), "{cost: {exclVat: 3, inclVat: 3.6, currency: 'EUR'}}");
        charge.turn("SuspendedEV", at(60));
        assertHas(charge.stop(21_000, at(100)), version.is16() ? "{}" : "{totalCost: 8.4}");

        charger.awaitEvent(
                "cdr.created",
                "{energyWh: 20000, cost: {exclVat: 7, inclVat: 8.4}, breakdown: {lines: [{type: 'FLAT'},{type:"
                        + " 'ENERGY', billed: 20}, {type: 'PARKING_TIME', used: 0.6667, billed: 0.75}], periods:"
                        + " [{energyWh: 20000}, {phase: 'parked'}]}}");
        charger.awaitEvent("session.completed", "{cost: {exclVat: 7}}");
        untilHas(() -> records(site, charge), "[{tariffId: '%s', credits: null}]", tariff);
    }

    @Scenario
    void aCorrectedSessionIsExportedWithItsCreditsAndNoFormula(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        String formula = site.api()
                .put("/tokens/=" + Site.unique("A"), "{}")
                .path("idToken")
                .asString();
        Charge charge = charger.start(1, formula, 0, at(0));
        charge.stop(10_000, at(60));
        String session = "/sessions/" + charge.session().path("id").asString();
        untilHas(() -> records(site, charge), "[{}]");
        site.api().post(session + "/bill", "{energyWh: 6000}");
        untilHas(() -> records(site, charge), "[{}, {}, {}]");
        site.api().post(session + "/waive", "{note: 'Goodwill'}");
        untilHas(() -> records(site, charge), "[{}, {}, {}, {}]");

        List<String> rows = site.api()
                .call("GET", "/cdrs.csv?order=asc&stationId=" + charger.id(), null)
                .text()
                .lines()
                .toList();
        assertThat(rows).hasSize(5);
        assertThat(rows.get(2)).contains(",'=A", ",-10000,", ",-3,-3.6,EUR,");
        assertThat(site.api()
                        .call("GET", "/sessions.csv?stationId=" + charger.id(), null)
                        .text())
                .startsWith("id,stationId,")
                .contains(",6000,");
    }

    private static JsonNode records(Site site, Charge charge) {
        return Json.tree(site.api()
                .list("/cdrs?order=asc&sessionId=" + charge.session().path("id").asString()));
    }
}
