package dev.ampwire.functions.presence;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A station's registration is the answer to its boot. */
class BootNotificationTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void b03ColdBootRejected() {
        ScriptedStation station = site.connected(Protocol.OCPP_201, "{registration: 'Rejected'}");
        assertHas(station.boot(), "{status: 'Rejected', interval: 60}");
        assertHas(site.api().get(station.path("")), "{online: true}");
        assertThat(station.refused("Heartbeat", "{}")).isEqualTo("SecurityError");
        station.assertRefuses("Reset", "{}", 409, "boot has not been accepted");
    }
}
