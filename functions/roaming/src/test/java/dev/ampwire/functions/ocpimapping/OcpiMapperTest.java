package dev.ampwire.functions.ocpimapping;

import static dev.ampwire.functions.testing.EmbeddedSite.TEN;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.roaming.testing.AreasUpToRoaming;
import dev.ampwire.functions.roaming.testing.PullingPartner;
import dev.ampwire.functions.testing.EmbeddedApi;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Locations, tariffs, sessions and records that the real areas have made, as a partner reads them. */
class OcpiMapperTest {
    private static final String LOCATION =
            "{address: 'Kade 1', city: 'Amsterdam', postal_code: '1011 AA', country: 'NLD', publish: %s,"
                    + " time_zone: 'Europe/Amsterdam', coordinates: {latitude: '52.37000', longitude: '4.90000'},"
                    + " evses: [{uid: 'E1', evse_id: 'NL*AMP*E1', station_id: '%s', station_evse: 1, connectors: [{id: '1',"
                    + " standard: 'IEC_62196_T2', format: 'SOCKET', power_type: 'AC_3_PHASE', max_voltage: 230,"
                    + " max_amperage: 32, tariff_ids: ['usual']}]}]}";

    @RegisterExtension
    final EmbeddedSite site = new EmbeddedSite(AreasUpToRoaming.catalogue());

    private EmbeddedApi api;
    private PullingPartner modern;
    private PullingPartner old;
    private ScriptedStation station;

    @BeforeEach
    void open() {
        api = site.api();
        modern = PullingPartner.invited(api, "2.2.1");
        old = modern.in("2.1.1");
        station = site.station(Protocol.OCPP_16);
        api.put("/tariffs/usual", PullingPartner.TARIFF);
        modern.data("PUT", "tokens/DE/ONE/CARD", modern.card("CARD"));
    }

    @Test
    void aLocationIsTheOperatorsAndDoesNotNameItsStations() {
        api.put("/ocpi/party", "{countryCode: 'BE', partyId: 'XYZ'}");
        api.put("/locations/harbour", LOCATION, true, station.id());

        JsonNode location = modern.get("locations/harbour");
        assertHas(location, "{country_code: 'BE', party_id: 'XYZ', id: 'harbour', evses: [{uid: 'E1'}]}");
        assertThat(location.at("/evses/0").propertyNames()).doesNotContain("station_id", "station_evse");
    }

    @Test
    void aPrivateLocationIsWithheldFrom211() {
        api.put("/locations/harbour", LOCATION, false, station.id());
        assertHas(modern.get("locations"), "[{publish: false}]");
        assertHas(old.get("locations"), "[]");
    }

    @Test
    void aTariffThatNamesAPartyGoesUnderIt() {
        api.put(
                "/tariffs/theirs",
                PullingPartner.TARIFF.replace("{currency", "{country_code: 'FR', party_id: 'AGG', currency"));
        assertThat(modern.get("tariffs")
                        .valueStream()
                        .map(tariff -> String.join(
                                "/",
                                tariff.path("country_code").asString(),
                                tariff.path("party_id").asString(),
                                tariff.path("id").asString())))
                .containsExactlyInAnyOrder("NL/AMP/usual", "FR/AGG/theirs");
    }

    @Test
    void aSessionIsActiveAndThenCompletedInKilowattHours() {
        api.put("/locations/harbour", LOCATION, true, station.id());
        JsonNode transactionId = start();
        untilHas(
                () -> modern.get("sessions"),
                "[{status: 'ACTIVE', kwh: 0, start_date_time: '2025-03-10T10:00:00Z', auth_method: 'WHITELIST',"
                        + " location_id: 'harbour', evse_uid: 'E1', connector_id: '1', currency: 'EUR', cdr_token:"
                        + " {country_code: 'DE', party_id: 'ONE', uid: 'CARD', type: 'RFID', contract_id: 'DE-C1'}}]");

        stop(transactionId);
        untilHas(
                () -> modern.get("sessions"),
                "[{status: 'COMPLETED', kwh: 10, end_date_time: '2025-03-10T11:30:00Z',"
                        + " total_cost: {excl_vat: 3, incl_vat: 3.6}}]");
        assertHas(
                old.get("sessions"),
                "[{start_datetime: '2025-03-10T10:00:00Z', end_datetime: '2025-03-10T11:30:00Z', auth_id: 'DE-C1',"
                        + " total_cost: 3, location: {id: 'harbour', evses: [{uid: 'E1'}]}}]");
    }

    @Test
    void aSessionIsInItsTariffsCurrencyBeforeItsFirstReading() {
        ScriptedStation unmetered = site.station(Protocol.OCPP_201);
        api.put("/tariffs/usual", PullingPartner.TARIFF.replace("EUR", "DKK"));
        api.put("/locations/harbour", LOCATION, true, unmetered.id());

        unmetered.call(
                "TransactionEvent",
                "{eventType: 'Started', timestamp: '%s', triggerReason: 'Authorized', seqNo: 0, evse: {id: 1},"
                        + " transactionInfo: {transactionId: 'T'}, idToken: {idToken: 'CARD', type: 'ISO14443'}}",
                TEN);

        assertHas(untilHas(() -> modern.get("sessions"), "[{kwh: 0}]"), "[{currency: 'DKK'}]");
    }

    @Test
    void aRecordHasItsTotalsAndItsCreditNegatesOnlyTheTotalCost() {
        api.put("/locations/harbour", LOCATION, true, station.id());
        stop(start());
        String totals = "total_energy: 10, total_time: 1.5, total_parking_time: 0, total_fixed_cost: {excl_vat: 0.5},"
                + " total_energy_cost: {excl_vat: 2.5, incl_vat: 3}";
        JsonNode record = untilHas(
                        () -> modern.get("cdrs"),
                        "[{%s, total_cost: {excl_vat: 3, incl_vat: 3.6}, tariffs: [{id: 'usual'}], cdr_location: {id: 'harbour',"
                                + " evse_uid: 'E1', evse_id: 'NL*AMP*E1', connector_power_type: 'AC_3_PHASE'}}]",
                        totals)
                .get(0);
        assertThat(record.propertyNames()).doesNotContain("credit", "remark", "signed_data");

        api.post("/sessions/" + record.path("session_id").asString() + "/waive", "{}");
        String id = record.path("id").asString();
        untilHas(
                () -> modern.get("cdrs"),
                "[{}, {%s, credit: true, credit_reference_id: '%s', total_cost: {excl_vat: -3, incl_vat: -3.6}}]",
                totals,
                id);
        JsonNode credit = old.get("cdrs").get(1);
        assertHas(credit, "{total_cost: -3, stop_date_time: '2025-03-10T11:30:00Z'}");
        assertThat(credit.path("remark").asString()).contains(id);
        untilHas(() -> modern.get("sessions"), "[{status: 'INVALID'}]");
    }

    @Test
    void aChargeAtNoLocationGetsAStandInThatItsRemarkOwnsUpTo() {
        api.put(station.path(""), "{tariffId: 'usual'}");
        stop(start());
        JsonNode records = untilHas(
                () -> modern.get("cdrs"),
                "[{cdr_location: {id: '%s', address: '#NA', coordinates: {latitude: '0.000000', longitude: '0.000000'},"
                        + " connector_standard: 'IEC_62196_T2', connector_format: 'SOCKET'}}]",
                station.id());
        assertThat(records.at("/0/remark").asString()).contains("not on record");
    }

    private JsonNode start() {
        return station.call(
                        "StartTransaction", "{connectorId: 1, idTag: 'CARD', meterStart: 1000, timestamp: '%s'}", TEN)
                .path("transactionId");
    }

    /** After 10 kWh and an hour and a half. */
    private void stop(JsonNode transactionId) {
        station.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 11000, timestamp: '%s'}",
                transactionId,
                TEN.plus(Duration.ofMinutes(90)));
    }
}
