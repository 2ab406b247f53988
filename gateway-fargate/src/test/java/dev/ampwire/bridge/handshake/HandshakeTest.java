package dev.ampwire.bridge.handshake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.bridge.listen.CannotListenException;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.model.LoginTicket;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class HandshakeTest extends BridgeFixture {
    @Test
    void anUpgradeNeedsNoConnectionHeader() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), start().port())) {
            socket.setSoTimeout(15_000);
            String request = "GET /ocpp/CP1 HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\n"
                    + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n"
                    + RawStation.basic("CP1", Backend.PASSWORD.getBytes(UTF_8)) + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 101");
        }
    }

    @Test
    void theIdentityIsTheLastSegmentHoweverItIsWritten() throws IOException {
        int port = start().port();
        Map<String, StationRef> paths = Map.of(
                "//ocpp//9/A/?v=1", Backend.ref("A"),
                "/ocpp/YARD%207%7CB", Backend.ref("YARD 7|B"),
                "/ocpp/Hof Süd 1", Backend.ref("Hof Süd 1"),
                "/00:1a:2b+c%2F", Backend.ref("00:1a:2b+c/"),
                "ws://host:9000/t/acme/ocpp/B", new StationRef("acme", "B"));
        for (Map.Entry<String, StationRef> path : paths.entrySet()) {
            backend.register(path.getValue(), 1, new byte[] {':', 0});
            String login = RawStation.basic(path.getValue().id(), new byte[] {':', 0});
            assertThat(RawStation.knock(port, path.getKey(), login))
                    .as(path.getKey())
                    .isEqualTo(101);
            assertThat(backend.next(MessageType.PRESENCE, Presence.CONNECTED)
                            .topic()
                            .station())
                    .isEqualTo(path.getValue());
        }
    }

    @Test
    void aBinaryKeyMayComeAsHexAndASubprotocolMayBeMissing() throws IOException {
        byte[] key = HexFormat.of().parseHex("00ff3a80c1d2e3f405162738495a6b7c8d9eafb0");
        backend.register(Backend.ref("K"), 1, key);
        String login = RawStation.basic("K", "00FF3A80C1D2E3F405162738495A6B7C8D9EAFB0".getBytes(UTF_8));
        try (RawStation station = new RawStation(start().port(), "/ocpp/K", login)) {
            assertThat(station.response)
                    .contains("Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=")
                    .doesNotContain("Protocol:");
            assertThat(backend.next(MessageType.PRESENCE, Presence.CONNECTED)
                            .message()
                            .properties())
                    .containsEntry(Property.PROTOCOL, "ocpp1.6")
                    .containsEntry(Property.SEQUENCE, "0")
                    .containsEntry(Property.DEVIATIONS, "no-subprotocol,hex-password");
        }
    }

    @Test
    void theStationsFirstKnownSubprotocolWins() throws IOException {
        Bridge bridge = start();
        try (RawStation known = RawStation.connect(bridge, "CP1", "ocpp1.5, OCPP2.0.1,ocpp2.1");
                RawStation unknown = RawStation.connect(bridge, "CP1", "ocpp1.5")) {
            assertThat(known.response).contains("Sec-WebSocket-Protocol: OCPP2.0.1\r\n");
            assertThatThrownBy(unknown::read).isInstanceOf(IOException.class);
            known.assertServed();
        }
    }

    @Test
    void refusalsAreAnsweredAndReportedWithTheirCause() throws IOException {
        int port = start().port();
        assertThat(RawStation.knock(port, "/")).isEqualTo(404);
        assertThat(RawStation.knock(port, "/ocpp/CP2", CP1)).isEqualTo(404);
        assertThat(RawStation.knock(port, "/t/acme/ocpp/CP1", CP1)).isEqualTo(404);
        assertThat(RawStation.knock(port, "/ocpp/CP1")).isEqualTo(401);
        assertThat(RawStation.knock(port, "/ocpp/CP1", "Authorization: Basic !"))
                .isEqualTo(401);
        assertThat(RawStation.knock(port, "/ocpp/CP1", RawStation.basic("CP1", new byte[1])))
                .isEqualTo(401);
        assertThat(RawStation.knock(port, "/ocpp/CP1", "X: " + "x".repeat(33_000)))
                .isEqualTo(431);
        backend.tableDown = true;
        assertThat(RawStation.knock(port, "/ocpp/CP1", CP1)).isEqualTo(503);

        assertThat(backend.incident(Cause.NO_IDENTITY).stationId()).isEmpty();
        assertThat(backend.incident(Cause.WRONG_PASSWORD))
                .extracting(Incident::stationId, Incident::address)
                .containsExactly("CP1", "127.0.0.1");
    }

    @Test
    void guessingIsSlowedForThatStationAndAddressAlone() throws IOException {
        backend.register("CP2");
        Bridge bridge = backend.start(settings -> settings.listeners.add(Listener.behindProxy("127.0.0.1", 0)));
        int proxy = bridge.ports().get(1);
        List<Integer> statuses = new ArrayList<>();
        for (int guess = 0; guess < 30; guess++) {
            String forwarded = "X-Forwarded-For: 192.0.2." + guess + ", 198.51.100.7";
            statuses.add(RawStation.knock(proxy, "/ocpp/CP1", RawStation.basic("CP1", new byte[1]), forwarded));
        }
        assertThat(statuses.subList(0, 20)).containsOnly(401);
        assertThat(statuses).contains(429);
        assertThat(RawStation.knock(proxy, "/ocpp/CP1", CP1, "X-Forwarded-For: 198.51.100.8"))
                .isEqualTo(101);
        String neighbour = RawStation.basic("CP2", Backend.PASSWORD.getBytes(UTF_8));
        assertThat(RawStation.knock(proxy, "/ocpp/CP2", neighbour, "X-Forwarded-For: 198.51.100.7"))
                .isEqualTo(101);
        assertThat(backend.incident(Cause.TOO_MANY_LOGINS).address()).isEqualTo("198.51.100.7");
    }

    @Test
    void aFloodOfStrangersIsCountedAndLeavesRoomForRealIncidents() throws IOException {
        int port = start().port();
        for (int stranger = 0; stranger < 600; stranger++) {
            RawStation.knock(port, "/ocpp/stranger" + stranger);
        }
        RawStation.knock(port, "/ocpp/CP1");
        assertThat(backend.incident(Cause.UNREPORTED).count()).isPositive();
        assertThat(backend.incident(Cause.NO_CREDENTIALS).stationId()).isEqualTo("CP1");
    }

    @Test
    void aTicketAdmitsOneTestStationUntilItExpires() throws IOException {
        int port = start().port();
        Map<String, Object> test = Map.of("access", Map.of("securityProfile", 3), "settings", Map.of("test", true));
        backend.store(Backend.ref("T1"), test);
        backend.store(Backend.ref("T2"), test);
        BiFunction<String, Integer, String> ticket =
                (id, seconds) -> new LoginTicket(Backend.ref(id), 0, backend.vault::hash)
                        .until(Instant.now().plusSeconds(seconds));

        assertThat(RawStation.knock(port, "/ocpp/T1?ticket=" + ticket.apply("T1", 60)))
                .isEqualTo(101);
        assertThat(RawStation.knock(
                        port, "/ocpp/T1", "Sec-WebSocket-Protocol: ocpp1.6, ticket." + ticket.apply("T1", 60)))
                .isEqualTo(101);
        assertThat(RawStation.knock(port, "/ocpp/T1?ticket=" + ticket.apply("T1", -1)))
                .isEqualTo(401);
        assertThat(RawStation.knock(port, "/ocpp/T2?ticket=" + ticket.apply("T1", 60)))
                .isEqualTo(401);
        assertThat(RawStation.knock(port, "/ocpp/CP1?ticket=" + ticket.apply("CP1", 60)))
                .isEqualTo(401);
    }

    @Test
    void aSilentClientIsDropped() throws IOException {
        Bridge bridge = backend.start(settings -> settings.stall = Duration.ofMillis(200));
        try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), bridge.port())) {
            silent.setSoTimeout(10_000);
            assertThat(silent.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(backend.incident(Cause.HANDSHAKE_FAILED).count()).isOne();
    }

    @Test
    void thePortAnswersHealthChecksAndCannotBeTakenTwice() throws IOException {
        int port = start().port();
        HttpURLConnection health = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + "/healthz").toURL().openConnection();
        assertThat(health.getResponseCode()).isEqualTo(200);
        assertThatThrownBy(() -> backend.start(settings -> settings.listeners.add(Listener.direct("127.0.0.1", port))))
                .isInstanceOf(CannotListenException.class)
                .hasMessageStartingWith("Cannot listen for stations on 127.0.0.1:" + port);
    }
}
