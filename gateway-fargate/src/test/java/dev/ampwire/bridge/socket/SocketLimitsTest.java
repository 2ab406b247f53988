package dev.ampwire.bridge.socket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Packing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketLimitsTest extends BridgeFixture {
    private static final String DEFLATE =
            "Sec-WebSocket-Extensions: x-other, permessage-deflate; client_max_window_bits";

    private static byte[] compress(byte[] plain) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        DeflaterOutputStream zip = new DeflaterOutputStream(out, new Deflater(9, true), true);
        zip.write(plain);
        zip.flush();
        return Arrays.copyOf(out.toByteArray(), out.size() - 4);
    }

    private static byte[] callOf(int bytes) {
        return ("[2,\"big\",\"Dance\",{}" + " ".repeat(bytes - 20) + "]").getBytes(UTF_8);
    }

    @Test
    void messagesAreCompressedBothWaysWithoutContext() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp2.0.1", DEFLATE)) {
            assertThat(station.response)
                    .contains("permessage-deflate; server_no_context_takeover; client_no_context_takeover");
            String payload = "{\"data\":\"" + "a".repeat(5000) + "\"}";
            for (int round = 0; round < 2; round++) {
                station.send(
                        RawStation.COMPRESSED, compress(("[2,1,\"DataTransfer\"," + payload + "]").getBytes(UTF_8)));
                Backend.Up call = backend.next(MessageType.REQUEST, "DataTransfer");
                backend.answer(call, MessageType.RESPONSE, call.text());

                RawStation.Received reply = station.read();
                assertThat(reply.head()).isEqualTo(RawStation.COMPRESSED);
                InputStream plain =
                        new InflaterInputStream(new ByteArrayInputStream(reply.bytes()), new Inflater(true));
                assertThat(new String(plain.readNBytes(payload.length() + 6), UTF_8))
                        .isEqualTo("[3,1," + payload + "]");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole", "in fragments", "compressed"})
    void aFrameHasAtMostOneMebibyte(String how) throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6", DEFLATE)) {
            for (int size = Limits.MAX_FRAME_BYTES; size <= Limits.MAX_FRAME_BYTES + 1; size++) {
                byte[] call = callOf(size);
                switch (how) {
                    case "whole" -> station.send(RawStation.TEXT, call);
                    case "compressed" -> station.send(RawStation.COMPRESSED, compress(call));
                    default -> {
                        station.send(0x01, Arrays.copyOf(call, 600_000));
                        station.send(0x80, Arrays.copyOfRange(call, 600_000, size));
                    }
                }
            }
            assertThat(station.text()).startsWith("[4,\"big\",\"NotImplemented\"");
            assertThat(station.closeCode()).isEqualTo(1009);
            assertThat(backend.incident(Cause.FRAME_TOO_LARGE).stationId()).isEqualTo("CP1");
        }
    }

    @Test
    void onlyBadFramesInARowCloseTheSocket() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6")) {
            for (int bad = 1; bad < 2 * Limits.MAX_BAD_FRAMES_IN_A_ROW; bad++) {
                station.send("[9]");
                if (bad == Limits.MAX_BAD_FRAMES_IN_A_ROW - 1) {
                    station.assertServed();
                }
            }
            assertThat(station.closeCode()).isEqualTo(1008);
            assertThat(backend.incident(Cause.BAD_FRAMES).count()).isOne();
        }
    }

    @Test
    void aFastStationIsSlowedDownAndLosesNothing() throws IOException {
        try (RawStation station =
                RawStation.connect(backend.start(settings -> settings.framesPerSecond = 20), "CP1", "ocpp1.6")) {
            for (int call = 0; call < 45; call++) {
                station.send("[2," + call + ",\"Dance\",{}]");
            }
            for (int call = 0; call < 45; call++) {
                assertThat(station.text()).startsWith("[4," + call + ",");
            }
            assertThat(backend.incident(Cause.TOO_FAST).stationId()).isEqualTo("CP1");
        }
    }

    @Test
    void aStationThatDoesNotReadIsDropped() throws IOException {
        Bridge bridge = backend.start(settings -> {
            settings.stall = Duration.ofMillis(500);
            settings.command = Duration.ofMillis(1);
        });
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            String payload = "{\"data\":\"" + "a".repeat(1_000_000) + "\"}";
            for (int i = 0; i < 16; i++) {
                Packing.pack(backend.down("CP1", MessageType.REQUEST, "DataTransfer", "c" + i, payload))
                        .forEach(backend::publish);
            }
            assertThat(backend.incident(Cause.SLOW_READER).stationId()).isEqualTo("CP1");
            assertThat(bridge.stations()).isZero();
        }
    }

    @Test
    void largeFramesWaitForAPermitAndAStationThatStallsIsClosed() throws IOException {
        Bridge bridge = backend.start(settings -> settings.stall = Duration.ofMillis(300));
        List<RawStation> stalling = new ArrayList<>();
        for (int i = 0; i < Limits.MAX_LARGE_FRAMES_AT_ONCE; i++) {
            backend.register("S" + i);
            stalling.add(RawStation.connect(bridge, "S" + i, "ocpp1.6"));
            stalling.get(i).send(0x01, new byte[Limits.LARGE_FRAME_BYTES + 1]);
        }
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            station.assertServed();
            station.send(RawStation.TEXT, callOf(200_000));
            assertThat(station.text()).startsWith("[4,\"big\"");
        }
        for (RawStation station : stalling) {
            assertThat(station.closeCode()).isEqualTo(1008);
            station.close();
        }
    }
}
