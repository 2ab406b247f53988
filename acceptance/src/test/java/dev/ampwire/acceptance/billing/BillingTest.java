package dev.ampwire.acceptance.billing;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Literals;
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
    void aCorrectionIsACreditAndANewRecord(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        Charge charge = charger.start(
                1,
                site.api()
                        .put("/tokens/=" + Site.unique("A"), "{}")
                        .path("idToken")
                        .asString(),
                0,
                at(0));
        charge.stop(10_000, at(60));
        JsonNode first =
                untilHas(() -> records(site, charge), "[{cost: {exclVat: 3}}]").get(0);

        site.api().post(path(charge, "/bill"), "{energyWh: 6000}");
        untilHas(
                () -> records(site, charge),
                "[%s, {credits: %s, energyWh: -10000, cost: {exclVat: -3}}, {replaces: %2$s, cost: {exclVat: 2}}]",
                first,
                first.path("id"));
        site.api().post(path(charge, "/bill"), "{note: 'Checked again'}");
        assertHas(site.api().post(path(charge, "/waive"), "{note: 'Goodwill'}"), "{state: 'waived', cdrId: null}");
        untilHas(() -> records(site, charge), "[{}, {}, {}, {cost: {exclVat: -2}}]");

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

    @Scenario
    void aDoubtfulSessionWaitsForTheOperator(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        Charge lost = charger.start(1, site.token(), 1000, at(0));
        lost.meter(5000, at(20));
        charger.start(1, site.token(), 9000, at(90));

        charger.awaitEvent("billing.held", "{reasons: ['estimated', 'missing-stop']}");
        assertThat(Literals.texts(site.api().list("/held-sessions"), "/session/stationId"))
                .contains(charger.id());
        assertThat(records(site, lost)).isEmpty();
        assertHas(site.api().post(path(lost, "/bill"), "{energyWh: 8000}"), "{state: 'billed', reasons: []}");
        untilHas(() -> records(site, lost), "[{energyWh: 8000, cost: {exclVat: 2.5}}]");
    }

    @Scenario
    void aSessionWithoutAValidTariffIsHeldUntilItIsGivenOne(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String expired = Samples.tariff(
                site, Samples.USUAL.replace("{currency", "{end_date_time: '2024-01-01T00:00:00', currency"));
        site.api().put(charger.path(""), "{tariffId: '%s'}", expired);
        Charge charge = charger.start(1, site.token(), 0, at(0));
        charge.stop(2000, at(20));

        untilHas(
                () -> site.api().get(path(charge, "/bill")),
                "{state: 'held', reasons: ['no-tariff'], session: {cost: null}}");
        site.api().call("POST", path(charge, "/bill"), "{}").refused(422, "tariffId");
        site.api().post(path(charge, "/bill"), "{tariffId: '%s'}", expired);
        untilHas(() -> records(site, charge), "[{cost: {exclVat: 1}}]");
    }

    @Scenario
    void aTestStationsSessionShowsACostAndIsNeverBilled(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        site.api().put(charger.path(""), "{test: true}");
        Charge charge = charger.start(1, site.token(), 0, at(0));
        charge.stop(2000, at(20));

        charger.awaitEvent("session.completed", "{cost: {exclVat: 1}}");
        assertHas(site.api().get(path(charge, "/bill")), "{state: 'unbilled'}");
        site.api().call("POST", path(charge, "/bill"), "{}").refused(409, "test station");
    }

    @Scenario
    void aLocationGivesTheTariffTheTimeZoneAndTheCarbon(Site site) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        String cheapFromNoon = Samples.tariff(
                site,
                "{currency: 'EUR', elements: [{restrictions: {start_time: '12:00'}, price_components:[{type: 'ENERGY',"
                        + " price: 0.1, step_size: 1}]}, {price_components: [{type: 'ENERGY', price: 1, step_size:"
                        + " 1}]}]}");
        String location = Samples.location(site, charger, "MISSING", cheapFromNoon);
        Charge charge = charger.start(1, site.token(), 0, at(0));
        charge.meter(8000, at(60));
        charge.stop(10_000, at(120));
        untilHas(() -> records(site, charge), "[{locationId: '%s', co2Grams: 2000, cost: {exclVat: 8.2}}]", location);
        assertHas(
                site.api()
                        .post(
                                "/tariffs/" + cheapFromNoon + "/quote",
                                "{startedAt: '%s', chargingSeconds: 14400, energyWh: 4000}",
                                at(0)),
                "{total: {exclVat: 2.2}}");
    }

    @Scenario
    void aLocationFollowsItsStationAndKeepsRemovedEvses(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        String path = "/locations/" + Samples.location(site, charger);
        charger.status(1, "Faulted", at(0));
        untilHas(() -> site.api().get(path), "{evses: [{status: 'OUTOFORDER', station_evse: 1}]}");
        charger.close();
        untilHas(() -> site.api().get(path), "{evses: [{status: 'UNKNOWN'}]}");
        assertThat(site.api().list("/ocpi/afir-report"))
                .contains(Literals.json(
                        "{locationId: '%s', missing: ['opening_times','evses[E1].parking_restrictions',"
                                + " 'evses[E1].connectors[1].max_electric_power', 'evses[E1].connectors[1].tariff_ids']}",
                        path.substring(11)));

        site.api()
                .call("PUT", path + "B", Samples.locationBody(charger).toString())
                .refused(409, "stands at");
        assertHas(
                site.api()
                        .put(
                                path,
                                Samples.locationBody(charger).without("evses").toString()),
                "{evses: [{uid: 'E1', status: 'REMOVED'}]}");
        assertHas(site.api().get(charger.path("")), "{locationId: null}");
        site.api().delete(path);
        site.api().call("GET", path, null).refused(404);
    }

    private static String path(Charge charge, String rest) {
        return "/sessions/" + charge.session().path("id").asString() + rest;
    }

    private static JsonNode records(Site site, Charge charge) {
        return Json.tree(site.api()
                .list("/cdrs?order=asc&sessionId=" + charge.session().path("id").asString()));
    }
}
