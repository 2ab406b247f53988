package dev.ampwire.functions.charging.testing;

import static dev.ampwire.functions.testing.EmbeddedSite.unique;

import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import tools.jackson.databind.node.ObjectNode;

/** Tariffs and locations for tests, each under an id of its own. */
public final class SampleOffers {
    /** 0.50 to start, 0.25 a kWh and 2.00 an hour parked, with 20% VAT. */
    public static final String USUAL =
            "{currency: 'EUR', elements: [{price_components: [{type: 'FLAT', price: 0.5, vat: 20, step_size: 1},{type:"
                    + " 'ENERGY', price: 0.25, vat: 20, step_size: 1}, {type: 'PARKING_TIME', price: 2, vat: 20,"
                    + " step_size: 900}]}]}";

    private SampleOffers() {}

    public static String tariff(EmbeddedSite site, String body) {
        return site.api().put("/tariffs/" + unique("T"), body).path("id").asString();
    }

    /** In Amsterdam, with one EVSE, E1, at 200 g of carbon dioxide a kWh. */
    public static String location(EmbeddedSite site, ScriptedStation station, String... tariffIds) {
        return site.api()
                .put(
                        "/locations/" + unique("L"),
                        locationBody(station.id(), tariffIds).toString())
                .path("id")
                .asString();
    }

    public static ObjectNode locationBody(String stationId, String... tariffIds) {
        return (ObjectNode) Literals.json(
                "{address: 'Kade 1', city: 'Amsterdam', postal_code: '1011 AA', country: 'NLD', time_zone:"
                        + " 'Europe/Amsterdam',coordinates: {latitude: '52.37000', longitude: '4.90000'}, parking_type:"
                        + " 'ALONG_MOTORWAY',energy_mix: {is_green_energy: false, environ_impact: [{category:"
                        + " 'CARBON_DIOXIDE', amount: 200}]},evses: [{uid: 'E1', evse_id: 'NL*AMP*E1', station_id: '%s',"
                        + " connectors: [{id: '1', standard: 'IEC_62196_T2', format: 'SOCKET',power_type: 'AC_3_PHASE',"
                        + " max_voltage: 230, max_amperage: 32, tariff_ids: %s}]}]}",
                stationId, Json.tree(tariffIds));
    }

    /** A new station with the usual tariff. */
    public static ScriptedStation priced(EmbeddedSite site, Protocol protocol) {
        ScriptedStation station = site.station(protocol);
        site.api().put(station.path(""), "{tariffId: '%s'}", tariff(site, USUAL));
        return station;
    }
}
