package dev.ampwire.functions.presence;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedApi;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station's registration is the answer to its boot. */
class BootNotificationTest {

    @AutoClose
    private static EmbeddedFunctions functions;

    @BeforeAll
    static void open(@TempDir Path folder) {
        functions = new EmbeddedFunctions(AreasUpToStations.catalogue(), folder);
    }

    @Test
    void b03ColdBootRejected() {
        ScriptedStation station = ScriptedStation.connected(functions, Protocol.OCPP_201, "{registration: 'Rejected'}");
        assertHas(station.boot(), "{status: 'Rejected', interval: 60}");
        assertHas(new EmbeddedApi(functions).get(station.path("")), "{online: true}");
        assertThat(station.refused("Heartbeat", "{}")).isEqualTo("SecurityError");
        station.assertRefuses("Reset", "{}", 409, "boot has not been accepted");
    }
}
