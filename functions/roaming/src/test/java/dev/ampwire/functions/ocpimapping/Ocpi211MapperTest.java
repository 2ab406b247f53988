package dev.ampwire.functions.ocpimapping;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What OCPI 2.1.1 names otherwise, and what it lacks. */
class Ocpi211MapperTest {
    @Test
    void aLocationLosesItsPartyAndWhatIsNewer() {
        assertThat(Ocpi211Mapper.location(object("""
            {id: 'L', country_code: 'NL', party_id: 'AMP', publish: true, state: 'NH', postal_code: '1011 AA',
             parking_type: 'PARKING_GARAGE', facilities: ['CAFE', 'TRAM_STOP'], last_updated: '2025-03-10T10:00:00.123Z',
             energy_mix: {environ_impact: [{category: 'CARBON_DIOXIDE', amount: 200}]},
             evses: [{uid: 'E1', capabilities: ['RFID_READER', 'PED_TERMINAL'], connectors: [
                       {id: '1', standard: 'IEC_62196_T2', power_type: 'AC_2_PHASE', max_voltage: 230, max_amperage: 32,
                        max_electric_power: 11000, tariff_ids: ['first', 'second']},
                       {id: '2', standard: 'GBT_AC'}]},
                     {uid: 'E2', connectors: [{id: '1', standard: 'PANTOGRAPH_TOP_DOWN'}]}]}
            """))).isEqualTo(json("""
            {id: 'L', postal_code: '1011 AA', type: 'PARKING_GARAGE', facilities: ['CAFE'],
             last_updated: '2025-03-10T10:00:00Z', energy_mix: {environ_impact: [{source: 'CARBON_DIOXIDE', amount: 200}]},
             evses: [{uid: 'E1', capabilities: ['RFID_READER'], connectors: [
                       {id: '1', standard: 'IEC_62196_T2', power_type: 'AC_1_PHASE', voltage: 230, amperage: 32,
                        tariff_id: 'first'}]}]}
            """));
    }

    @Test
    void aLocationAlwaysHasATypeAndAPostalCode() {
        assertHas(Ocpi211Mapper.location(object("{}")), "{type: 'UNKNOWN', postal_code: ''}");
        assertHas(Ocpi211Mapper.location(object("{parking_type: 'ALONG_MOTORWAY'}")), "{type: 'OTHER'}");
    }

    @Test
    void openingTimesAreEitherAlwaysOrRegular() {
        String hours = "regular_hours: [{weekday: 1, period_begin: '08:00', period_end: '18:00'}]";
        assertThat(Ocpi211Mapper.location(object("{opening_times: {twentyfourseven: false, " + hours + "}}"))
                        .path("opening_times"))
                .isEqualTo(json("{%s}", hours));
        assertThat(Ocpi211Mapper.location(object("{opening_times: {twentyfourseven: true, " + hours + "}}"))
                        .path("opening_times"))
                .isEqualTo(json("{twentyfourseven: true}"));
    }

    @Test
    void aTariffLosesVatBoundsDatesReservationsAndRestrictionsOnCurrent() {
        assertThat(Ocpi211Mapper.tariff(object("""
            {id: 'T', country_code: 'NL', party_id: 'AMP', currency: 'EUR', min_price: {excl_vat: 1}, max_price: {excl_vat: 9},
             start_date_time: '2025-01-01T00:00:00Z', end_date_time: '2026-01-01T00:00:00Z',
             elements: [{restrictions: {reservation: 'RESERVATION'}, price_components: [{type: 'FLAT', price: 1}]},
                        {restrictions: {min_current: 6, max_current: 16, max_power: 11},
                         price_components: [{type: 'ENERGY', price: 0.25, vat: 20, step_size: 1}]}]}
            """))).isEqualTo(json("""
            {id: 'T', currency: 'EUR',
             elements: [{restrictions: {max_power: 11}, price_components: [{type: 'ENERGY', price: 0.25, step_size: 1}]}]}
            """));
    }

    /** A tariff must have an element. */
    @Test
    void aTariffForReservationsAloneIsFree() {
        assertHas(
                Ocpi211Mapper.tariff(object("{elements: [{restrictions: {reservation: 'RESERVATION'}}]}")),
                "{elements: [{price_components: [{type: 'FLAT', price: 0}]}]}");
    }

    /** A period must have a dimension. */
    @Test
    void aSessionHasItsLocationOnePriceAndOnlyTheOlderDimensions() {
        ObjectNode session = object("""
            {id: 'S', party_id: 'AMP', location_id: 'L', start_date_time: '2025-03-10T10:00:00.500Z', auth_method: 'COMMAND',
             authorization_reference: 'R1', cdr_token: {uid: 'CARD', contract_id: 'DE-C1'},
             total_cost: {excl_vat: 3, incl_vat: 3.6},
             charging_periods: [{tariff_id: 'T', dimensions: [{type: 'RESERVATION_TIME', volume: 1}]},
                                {tariff_id: 'T', dimensions: [{type: 'ENERGY', volume: 10}, {type: 'MAX_POWER', volume: 7}]}]}
            """);
        assertThat(Ocpi211Mapper.session(session, object("{id: 'L', postal_code: '1011 AA'}")))
                .isEqualTo(json("""
            {id: 'S', start_datetime: '2025-03-10T10:00:00Z', auth_method: 'AUTH_REQUEST', auth_id: 'DE-C1', total_cost: 3,
             location: {id: 'L', postal_code: '1011 AA', type: 'UNKNOWN'},
             charging_periods: [{dimensions: [{type: 'ENERGY', volume: 0}]}, {dimensions: [{type: 'ENERGY', volume: 10}]}]}
            """));
    }

    @Test
    void aCreditIsToldByItsRemarkAndHasNoSignedData() {
        JsonNode credit = Ocpi211Mapper.cdr(
                object("{credit: true, credit_reference_id: 'FIRST', cdr_token: {contract_id: 'DE-C1'},"
                        + " total_cost: {excl_vat: -3}, signed_data: {}}"),
                object("{}"));
        assertThat(credit.propertyNames()).containsExactlyInAnyOrder("auth_id", "location", "total_cost", "remark");
        assertThat(credit.path("remark").asString()).contains("FIRST");
    }

    private static ObjectNode object(String text) {
        return (ObjectNode) json(text);
    }
}
