package dev.ampwire.functions.billing;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Which sessions are billed, and what becomes of one whose evidence disagrees or is incomplete. */
class SessionBillerTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToBilling.catalogue());

    @Test
    void aDoubtfulSessionWaitsForTheOperator() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge lost = Charge.start(station, 1, site.token(), 1000, at(0));
        lost.meter(5000, at(20));
        Charge.start(station, 1, site.token(), 9000, at(90));
        site.passGracePeriod();

        station.awaitEvent("billing.held", "{reasons: ['estimated', 'missing-stop']}");
        assertThat(Literals.texts(site.api().list("/held-sessions"), "/session/stationId"))
                .contains(station.id());
        assertThat(records(lost)).isEmpty();
        assertHas(site.api().post(path(lost, "/bill"), "{energyWh: 8000}"), "{state: 'billed', reasons: []}");
        untilHas(() -> records(lost), "[{energyWh: 8000, cost: {exclVat: 2.5}}]");
    }

    @Test
    void aSessionWithoutAValidTariffIsHeldUntilItIsGivenOne() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        String expired = SampleOffers.tariff(
                site, SampleOffers.USUAL.replace("{currency", "{end_date_time: '2024-01-01T00:00:00', currency"));
        site.api().put(station.path(""), "{tariffId: '%s'}", expired);
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        charge.stop(2000, at(20));

        untilHas(
                () -> site.api().get(path(charge, "/bill")),
                "{state: 'held', reasons: ['no-tariff'], session: {cost: null}}");
        site.api().call("POST", path(charge, "/bill"), "{}").refused(422, "tariffId");
        site.api().post(path(charge, "/bill"), "{tariffId: '%s'}", expired);
        untilHas(() -> records(charge), "[{cost: {exclVat: 1}}]");
    }

    @Test
    void aTestStationsSessionShowsACostAndIsNeverBilled() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        site.api().put(station.path(""), "{test: true}");
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        charge.stop(2000, at(20));

        station.awaitEvent("session.completed", "{cost: {exclVat: 1}}");
        assertHas(site.api().get(path(charge, "/bill")), "{state: 'unbilled'}");
        site.api().call("POST", path(charge, "/bill"), "{}").refused(409, "test station");
    }

    @Test
    void aHeldSessionSaysWhatDisagreesAndItsProposalIsAcceptedInOneRequest() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.meter(4500, at(30));
        charge.stop(663_560, at(60));
        String doubt =
                "The register goes from 4.5 kWh to 663.56 kWh in 30 min, in a session that otherwise charges at up to 7 kW.";
        String bill = "/sessions/" + charge.session().path("id").asString() + "/bill";

        station.awaitEvent("billing.held", "{reasons: ['implausible-stop'], doubt: '%s'}", doubt);
        assertHas(
                site.api().get(bill),
                "{doubt: '%s', proposal: {energyWh: 7000, endedAt: '%s', cost: {exclVat: 2.25}}}",
                doubt,
                at(60));
        for (int repeat = 0; repeat < 2; repeat++) {
            assertHas(
                    site.api().post(bill, "{acceptProposal: true}"),
                    "{state: 'billed', doubt: null, proposal: null, session: {energyWh: 7000, meterStopWh: 663560}}");
        }
        untilHas(
                () -> Json.tree(site.api().list("/cdrs?stationId=" + station.id())),
                "[{energyWh: 7000, cost: {exclVat: 2.25}}]");
    }

    @Test
    void theNextStartCanCastDoubtOnARecordWhichStaysInForce() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.stop(46_000, at(480));
        JsonNode record = station.awaitEvent("cdr.created", "{energyWh: 45000}").at("/payload/id");
        Charge.start(station, 1, site.token(), 8000, at(600));

        untilHas(
                () -> site.api().get("/sessions/" + charge.session().path("id").asString() + "/bill"),
                "{state: 'held', cdrId: %s, proposal: {energyWh: 7000}, session: {energyWh: 45000}}",
                record);
    }

    private static String path(Charge charge, String rest) {
        return "/sessions/" + charge.session().path("id").asString() + rest;
    }

    private static JsonNode records(Charge charge) {
        return Json.tree(site.api()
                .list("/cdrs?order=asc&sessionId=" + charge.session().path("id").asString()));
    }
}
