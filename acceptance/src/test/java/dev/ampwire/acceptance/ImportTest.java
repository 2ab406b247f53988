package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.unique;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.model.Protocol;

/** A CSV file on its whole way, from the upload to a station that logs in. */
class ImportTest {
    @Scenario
    void anImportedStationConnectsAndADryRunWritesNothing(Site site) {
        Charger charger = site.register(unique("CP"), Protocol.OCPP_16);
        site.api().delete(charger.path(""));
        byte[] file = "Charge Point ID,Password,Test,Colour\n%s,%s,YES,red\n"
                .formatted(charger.id(), Charger.PASSWORD)
                .getBytes(UTF_8);

        ApiClient.Reply dry = send(site, "stations?dryRun=true", file);
        assertHas(
                dry.ok(),
                "{dryRun: true, created: 1, ignoredColumns: ['Colour'], preview: [{row: 2, fields: {test: true}}]}");
        assertThat(dry.text()).doesNotContain(Charger.PASSWORD);
        site.api().call("GET", charger.path(""), null).refused(404);

        assertHas(send(site, "stations", file).ok(), "{created: 1, updated: 0}");
        assertHas(send(site, "stations", file).ok(), "{created: 0, updated: 1}");
        assertHas(charger.connect().boot(), "{status: 'Accepted'}");
    }

    private static ApiClient.Reply send(Site site, String what, byte[] file) {
        return site.api().send("POST", "/imports/" + what, "application/octet-stream", file);
    }
}
