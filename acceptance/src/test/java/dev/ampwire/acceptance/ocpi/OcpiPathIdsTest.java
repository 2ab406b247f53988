package dev.ampwire.acceptance.ocpi;

import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;

/** A partner encodes an id once, as OCPI has it, also where API Gateway decodes the path. */
class OcpiPathIdsTest {
    private static final String LOCATION =
            "{address: 'Dam 2', city: 'Amsterdam', country: 'NLD', time_zone: 'Europe/Amsterdam', publish: true,"
                    + " coordinates: {latitude: '52.37300', longitude: '4.89300'},"
                    + " evses: [{uid: 'E/1', evse_id: 'NL*AMP*E1', station_id: 'CP1', connectors: [{id: 'a/b',"
                    + " standard: 'CHADEMO', format: 'CABLE', power_type: 'DC', max_voltage: 400, max_amperage: 125}]}]}";

    @Scenario(journey = true)
    void aTokenWithASlashIsPushedAndBlocked(Site root) {
        Emsp emsp = new Emsp(Doors.tenant(root), "2.2.1", "ONE").invited("{handshake: false}");
        String path = "tokens/DE/ONE/" + Api.escape("A/1");

        emsp.data("PUT", path, emsp.card("A/1", "ALWAYS"));
        emsp.data("PATCH", path, "{valid: false}");

        assertHas(emsp.data("GET", path, null), "{uid: 'A/1', valid: false}");
    }

    @Scenario(journey = true)
    void aLocationAndItsPartsAreReadByIdsWithSlashes(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = new Emsp(site, "2.2.1", "ONE").invited("{handshake: false}");
        site.api().put("/stations/CP1", "{}");
        site.api().put("/~/locations/L~2F1", LOCATION);

        assertHas(emsp.data("GET", "locations/L%2F1", null), "{id: 'L/1'}");
        assertHas(emsp.data("GET", "locations/L%2F1/E%2F1", null), "{uid: 'E/1'}");
        assertHas(emsp.data("GET", "locations/L%2F1/E%2F1/a%2Fb", null), "{id: 'a/b'}");
        assertHas(emsp.call("GET", "locations/L%2F1/E%2F2", null).json(), "{status_code: 2003}");
    }

    @Scenario(journey = true)
    void tildesCarryAnyId(Site root) {
        Emsp emsp = new Emsp(Doors.tenant(root), "2.2.1", "ONE").invited("{handshake: false}");
        String url = root.deployment().apiUrl() + "/ocpi/~/2.2.1/tokens/DE/ONE/A~3F1";

        emsp.data("PUT", url, emsp.card("A?1", "ALWAYS"));

        assertHas(emsp.data("GET", url, null), "{uid: 'A?1'}");
    }
}
