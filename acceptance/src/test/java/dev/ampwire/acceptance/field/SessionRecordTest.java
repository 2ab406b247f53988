package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** What the session record tells billing and support, and what an operator can do about it. */
class SessionRecordTest {
    static List<Protocol> versions() {
        return List.of(Protocol.OCPP_16, Protocol.OCPP_201);
    }

    @Scenario(each = "versions")
    void itHasTheLifecycleOfACharge(Site site, Protocol version) {
        Charger charger = site.charger(version);
        charger.status(1, version.is16() ? "Preparing" : "Occupied", at(-2));
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        charge.turn("SuspendedEV", at(40));
        assertHas(charge.session(), "{activity: 'parked', powerW: 0, stoppedAt: '%s'}", at(40));
        charge.stop(8500, at(60));
        charger.status(1, "Available", at(65));

        assertHas(
                charge.session(),
                "{pluggedInAt: '%s', chargingAt: '%s', stoppedAt: '%s', releasedAt: '%s', chargingSeconds: 2400,"
                        + " parkedSeconds: 1200,startSource: 'token', firmwareVersion: '1.0', stopReason: 'Local',"
                        + " failureReason: null}",
                at(-2),
                at(0),
                at(40),
                at(65));
        charger.awaitEvent("session.released", "{}");
        assertThat(charger.events("session.corrected")).isEmpty();
    }

    @Scenario
    void sessionsAreListedByTokenStateAndTime(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String token = site.token();
        charger.start(1, token, 0, at(0)).stop(10, at(10));
        charger.start(1, site.token(), 10, at(20)).stop(30, at(30));
        charger.start(1, token, 30, at(40));
        String own = "/sessions?limit=1&stationId=" + charger.id();

        untilHas(
                () -> Json.tree(site.api().list("/sessions?idToken=" + token.toLowerCase(Locale.ROOT))),
                "[{state: 'active'}, {energyWh: 10}]");
        assertHas(Json.tree(site.api().list(own + "&state=completed&order=asc")), "[{energyWh: 10}, {energyWh: 20}]");
        assertHas(Json.tree(site.api().list(own + "&from=" + at(20) + "&to=" + at(40))), "[{energyWh: 20}]");
        site.api().call("GET", "/sessions?station=CP1", null).refused(400, "station", "stationId");
        site.api().call("GET", "/sessions?cursor=%00", null).refused(400, "cursor");
    }

    @Scenario
    void anOperatorClosesAStuckSessionAndTheRealStopCorrectsIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        charge.meter(4000, at(30));

        JsonNode closed = site.api()
                .post("/sessions/" + charge.session().path("id").asString() + "/close", "{note: 'Cable cut'}");
        assertHas(
                closed,
                "{state: 'completed', energyWh: 3000, flags: ['estimated', 'missing-stop', 'reviewed'], review: {by:"
                        + " 'admin', note: 'Cable cut'}}");
        charge.stop(8500, at(60));

        charger.awaitEvent("session.corrected", "{energyWh: 7500, flags: ['reviewed']}");
        assertHas(Json.tree(charger.events("session.completed")), "[{payload: {energyWh: 3000}}]");
    }

    @Scenario
    void anUnmatchedStopIsAttachedOnceAndItsRepeatClosesNoOtherSession(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge first = charger.start(1, site.token(), 1000, at(0));
        Charge second = charger.start(2, site.token(), 1200, at(5));
        String stop = "{transactionId: 0, meterStop: 8500, timestamp: '" + at(60) + "'}";
        charger.call("StopTransaction", stop);
        JsonNode loose = charger.sessions().get(0).path("id");

        assertHas(
                site.api()
                        .post(
                                "/sessions/" + first.session().path("id").asString() + "/attach",
                                "{unmatchedId: %s}",
                                loose),
                "{energyWh: 7500, review: {action: 'adopted'}}");
        site.api()
                .call(
                        "POST",
                        "/sessions/" + second.session().path("id").asString() + "/attach",
                        "{unmatchedId: %s}",
                        loose)
                .refused(409, "attached");
        charger.call("StopTransaction", stop);

        assertHas(
                Json.tree(charger.sessions()),
                "[{state: 'attached', energyWh: null}, {state: 'active'}, {state: 'completed'}]");
    }

    @Scenario
    void aStopWithHoursOfSamplesTravelsInPartsAndIsKeptWhole(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 0, at(0));
        Random random = new Random(1);
        String samples = IntStream.rangeClosed(1, 1200)
                .mapToObj(minute ->
                        "{timestamp: '%s', sampledValue: [{value: '%s'}, {format: 'SignedData', value: 'x%s'}]}"
                                .formatted(at(minute), minute * 10, new BigInteger(1600, random).toString(36)))
                .collect(Collectors.joining(","));

        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: -1, timestamp: '%s', transactionData: [%s]}",
                charge.transactionId(),
                at(1200),
                samples);

        assertHas(charge.session(), "{energyWh: 12000, flags: ['estimated']}");
        assertThat(site.api().list("/sessions/" + charge.session().path("id").asString() + "/samples?limit=700"))
                .hasSize(2400)
                .doesNotHaveDuplicates();
    }

    @Scenario
    void aTransactionMessageBeyondRepairIsKeptRawAndAcknowledged(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);

        charger.send("[2,\"a\",\"StartTransaction\",{\"connectorId\":1,\"meterSt\u0001]");

        assertThat(charger.answer().at("/2/transactionId").asInt()).isPositive();
        JsonNode raw =
                charger.awaitEvent("message.flagged", "{outcome: 'unreadable'}").path("payload");
        assertThat(site.api()
                        .call(
                                "GET",
                                charger.path("/raw-messages/" + raw.path("id").asString()),
                                null)
                        .text())
                .startsWith("{\"connectorId\":1,\"meterSt\u0001");
        assertThat(charger.sessions()).isEmpty();
    }

    @Scenario(each = "versions")
    void aStrictStationGetsTheErrorOfItsVersionAndItsTransactionMessageIsKept(Site site, Protocol version) {
        Charger charger = site.charger(version);
        site.api().put(charger.path(""), "{validation: 'strict'}");

        assertThat(charger.refused("Heartbeat", "{extra: 1}"))
                .isEqualTo(version.is16() ? "FormationViolation" : "FormatViolation");
        assertThat(charger.refused("Authorize", "{}"))
                .isEqualTo(version.is16() ? "OccurenceConstraintViolation" : "OccurrenceConstraintViolation");
        assertThat(charger.refused(
                        "MeterValues", "{%s: '1', meterValue: []}", version.is16() ? "connectorId" : "evseId"))
                .isEqualTo("TypeConstraintViolation");
        assertHas(
                site.api().get("/raw-messages?stationId=" + charger.id()),
                "{items: [{action: 'MeterValues', outcome: 'refused'}]}");
    }

    @Scenario
    void aStationsZoneAndScaleApplyToWhatItReports(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        site.api().put(charger.path(""), "{timeZone: 'Europe/Amsterdam', energyScale: 1000}");

        JsonNode id = charger.call(
                        "StartTransaction",
                        "{connectorId: 1, idTag: 'x', meterStart: 200, timestamp: '2025-03-10 11:00:00'}")
                .path("transactionId");
        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 211, timestamp: '2025-03-10T13:00:00.1234567891+02'}",
                id);

        assertHas(
                charger.sessions().get(0),
                "{startedAt: '%s', endedAt: '2025-03-10T11:00:00.123Z', meterStartWh: 200, energyWh: 11000}",
                at(0));
    }

    @Scenario
    void aStopWithoutARegisterIsSettledByItsClosingSample(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 1000, at(0));
        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 0, timestamp: '%s', transactionData: [{timestamp: '%2$s', sampledValue: [{value: '8500', context: 'Transaction.End'}]}]}",
                charge.transactionId(),
                at(60));

        assertHas(charge.session(), "{energyWh: 7500, meterStopWh: 0, flags: ['stop-from-sample']}");
    }

    @Scenario
    void aLifetimeStopAfterAStartOfZeroIsUnknownAndNotBilled(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 0, at(0));
        charge.meter(5_003_000, at(30));
        charge.stop(5_007_500, at(60));

        assertHas(
                charge.session(),
                "{energyWh: null, meterStopWh: 5007500, flags: ['energy-unknown', 'zero-baseline'], energyAtLeastWh: 4500}");
    }
}
