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

class CdrsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToBilling.catalogue());

    @Test
    void aCorrectionIsACreditAndANewRecord() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        charge.stop(10_000, at(60));
        JsonNode first =
                untilHas(() -> records(charge), "[{cost: {exclVat: 3}}]").get(0);

        site.api().post(path(charge, "/bill"), "{energyWh: 6000}");
        untilHas(
                () -> records(charge),
                "[%s, {credits: %s, energyWh: -10000, cost: {exclVat: -3}}, {replaces: %2$s, cost: {exclVat: 2}}]",
                first,
                first.path("id"));
        site.api().post(path(charge, "/bill"), "{note: 'Checked again'}");
        assertHas(site.api().post(path(charge, "/waive"), "{note: 'Goodwill'}"), "{state: 'waived', cdrId: null}");
        untilHas(() -> records(charge), "[{}, {}, {}, {cost: {exclVat: -2}}]");
    }

    private static String path(Charge charge, String rest) {
        return "/sessions/" + charge.session().path("id").asString() + rest;
    }

    private static JsonNode records(Charge charge) {
        return Json.tree(site.api()
                .list("/cdrs?order=asc&sessionId=" + charge.session().path("id").asString()));
    }
}
