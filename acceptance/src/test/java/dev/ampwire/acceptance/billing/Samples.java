package dev.ampwire.acceptance.billing;

import static dev.ampwire.acceptance.harness.Site.unique;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.model.Protocol;
import tools.jackson.databind.node.ObjectNode;

/** Tariffs and locations for scenarios, each under an id of its own. */
public final class Samples {
    public static final String USUAL = SampleOffers.USUAL;

    private Samples() {}

    public static String tariff(Site site, String body) {
        return site.api().put("/tariffs/" + unique("T"), body).path("id").asString();
    }

    /** In Amsterdam, with one EVSE, E1, at 200 g of carbon dioxide a kWh. */
    public static String location(Site site, Charger charger, String... tariffIds) {
        return site.api()
                .put(
                        "/locations/" + unique("L"),
                        locationBody(charger, tariffIds).toString())
                .path("id")
                .asString();
    }

    public static ObjectNode locationBody(Charger charger, String... tariffIds) {
        return SampleOffers.locationBody(charger.id(), tariffIds);
    }

    /** A new station with the usual tariff. */
    public static Charger priced(Site site, Protocol protocol) {
        Charger charger = site.charger(protocol);
        site.api().put(charger.path(""), "{tariffId: '%s'}", tariff(site, USUAL));
        return charger;
    }
}
