package dev.ampwire.bridge.connection;

import static dev.ampwire.model.topics.MessageType.PRESENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PresenceTest extends BridgeFixture {
    @Test
    void theNewestConnectionWinsOnOneBridgeAndAcrossTwo() throws IOException {
        Bridge one = start();
        Bridge other = start();
        try (RawStation first = RawStation.connect(one, "CP1", "ocpp1.6");
                RawStation second = RawStation.connect(one, "CP1", "ocpp1.6")) {
            assertThat(first.closeCode()).isEqualTo(1000);
            second.assertServed();
            try (RawStation third = RawStation.connect(other, "CP1", "ocpp2.1")) {
                assertThat(second.closeCode()).isEqualTo(1000);
                third.assertServed();
                assertThat(List.of(one.stations(), other.stations())).containsExactly(0, 1);
            }
        }
    }

    @Test
    void theBackendCanCloseASocket() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6")) {
            backend.publish(backend.down("CP1", PRESENCE, Presence.CLOSE, "1", "{\"reason\":\"Deleted\"}"));
            assertThat(station.closeCode()).isEqualTo(1008);
            assertThat(backend.next(PRESENCE, Presence.DISCONNECTED).text()).isEqualTo("{\"reason\":\"Deleted\"}");
        }
    }

    @Test
    void onlyAStationThatUsedToAnswerPingsIsDroppedForSilence() throws IOException {
        Bridge bridge = backend.start(settings -> settings.ping = Duration.ofMillis(40));
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            for (int ping = 0; ping < 8; ping++) {
                assertThat(station.readAny().head()).isEqualTo(RawStation.PING);
            }
            station.send(RawStation.PING, new byte[] {7});
            assertThat(station.read().bytes()).containsExactly(7);
            station.send(RawStation.PONG, new byte[0]);
            assertThat(station.closeCode()).isEqualTo(1001);
        }
    }

    @Test
    void aLapsedBridgeTakesANewIdAndAnnouncesItsStationsAgain() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6")) {
            Backend.Up lease = backend.next(PRESENCE, Presence.LEASE);
            Backend.Up first = backend.next(PRESENCE, Presence.CONNECTED);
            assertThat(first.json().path("bridge").asString())
                    .isEqualTo(lease.topic().messageId());

            backend.answer(lease, PRESENCE, "{\"lapsed\":true}");

            Backend.Up again = backend.next(PRESENCE, Presence.CONNECTED);
            assertThat(again.json().path("bridge")).isNotEqualTo(first.json().path("bridge"));
            assertThat(again.property(Property.CONNECTION)).isEqualTo(first.property(Property.CONNECTION));
            station.assertServed();
        }
    }

    @Test
    void aShutdownAnswersTheCallUnderWayAndEndsTheLease() throws IOException {
        Bridge bridge = start();
        backend.register("idle");
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6");
                RawStation idle = RawStation.connect(bridge, "idle", "ocpp1.6")) {
            station.send("[2,\"a\",\"StopTransaction\",{}]");
            Backend.Up call = backend.next(MessageType.REQUEST, "StopTransaction");
            CompletableFuture<Void> closing = CompletableFuture.runAsync(bridge::close);
            assertThat(idle.closeCode()).isEqualTo(1001);
            backend.answer(call, MessageType.RESPONSE, "{}");
            assertThat(station.text()).isEqualTo("[3,\"a\",{}]");
            assertThat(station.closeCode()).isEqualTo(1001);
            closing.join();
        }
        await().until(() ->
                backend.next(PRESENCE, Presence.LEASE).json().path("ended").asBoolean());
    }
}
