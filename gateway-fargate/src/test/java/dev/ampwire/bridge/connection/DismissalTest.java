package dev.ampwire.bridge.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.model.topics.MessageType;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** How a station leaves a bridge that is draining. */
class DismissalTest extends BridgeFixture {
    @Test
    void aSocketClosesWhenItsCallAndItsCommandHaveEnded() throws IOException {
        Bridge bridge = start();
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            station.send("[2,\"a\",\"StopTransaction\",{}]");
            Backend.Up call = backend.next(MessageType.REQUEST, "StopTransaction");
            backend.command("CP1", "Reset", "b", "{}");
            assertThat(station.text()).isEqualTo("[2,\"b\",\"Reset\",{}]");
            bridge.setDraining(true);
            // Stations have their turns in the registry's order, where some of these come after the busy one.
            for (int i = 0; i < 8; i++) {
                backend.register("idle" + i);
                try (RawStation idle = RawStation.connect(bridge, "idle" + i, "ocpp1.6")) {
                    assertThat(idle.closeCode()).isEqualTo(1001);
                }
            }
            backend.answer(call, MessageType.RESPONSE, "{}");
            assertThat(station.text()).isEqualTo("[3,\"a\",{}]");
            station.send("[3,\"b\",{\"status\":\"Accepted\"}]");
            assertThat(backend.next(MessageType.RESPONSE, "Reset").text()).contains("Accepted");
            assertThat(station.closeCode()).isEqualTo(1001);
        }
    }

    @Test
    void afterAFalseAlarmTheBridgeIsHealthyAndServes() throws IOException {
        Bridge bridge = start();
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            bridge.setDraining(true);
            assertThat(station.closeCode()).isEqualTo(1001);
        }
        assertThat(bridge.healthy()).isTrue();
        bridge.setDraining(false);
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            station.assertServed();
        }
    }
}
