package dev.ampwire.bridge.connection;

import static dev.ampwire.model.topics.MessageType.ERROR;
import static dev.ampwire.model.topics.MessageType.REQUEST;
import static dev.ampwire.model.topics.MessageType.RESPONSE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.model.CallError;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.storage.Vault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandQueueTest extends BridgeFixture {
    private String errorOf(String action) {
        return backend.next(ERROR, action).json().path("errorCode").asString();
    }

    @Test
    void commandsWaitForTheBootAndGoOneAtATimeAndOnce() throws IOException {
        Bridge bridge = backend.start(settings -> settings.bootHold = Duration.ofMinutes(1));
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            backend.command("CP1", "Reset", "1", "{\"type\":\"Soft\"}");
            backend.command("CP1", "Reset", "1", "{\"type\":\"Soft\"}");
            backend.publish(backend.down("CP1", REQUEST, "Reset", "x", "{}").with(Property.CONNECTION, "another"));
            String sealed = backend.vault.seal(Vault.COMMANDS, "{\"value\":\"secret\"}".getBytes(UTF_8));
            backend.publish(backend.down("CP1", REQUEST, "Change", "2", sealed).with(Property.SEALED, "true"));
            station.send("[2,\"b\",\"BootNotification\",{}]");
            backend.answer(backend.next(REQUEST, "BootNotification"), RESPONSE, "{}");

            assertThat(station.text()).isEqualTo("[3,\"b\",{}]");
            assertThat(station.text()).isEqualTo("[2,\"1\",\"Reset\",{\"type\":\"Soft\"}]");
            station.assertServed();
            station.send("[3,1,{\"status\":[]");
            Backend.Up answer = backend.next(RESPONSE, "Reset");
            assertThat(List.of(answer.topic().messageId(), answer.text())).containsExactly("1", "{\"status\":[]");

            assertThat(station.text()).isEqualTo("[2,\"2\",\"Change\",{\"value\":\"secret\"}]");
            station.send("[4,\"2\",\"NotSent\",\"\",{}]");
            assertThat(errorOf("Change")).isEqualTo("GenericError");
        }
    }

    @Test
    void anUnansweredCommandTimesOutAndFreesTheQueue() throws IOException {
        Bridge bridge = backend.start(settings -> settings.command = Duration.ofMillis(200));
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp2.0.1")) {
            backend.command("CP1", "Reset", "1", "{}");
            backend.command("CP1", "ClearCache", "2", "{}");
            assertThat(station.text()).contains("Reset");
            assertThat(station.text()).contains("ClearCache");
            assertThat(errorOf("Reset")).isEqualTo(CallError.TIMEOUT);
            station.send("[3,\"1\",{}]");
            assertThat(backend.next(MessageType.PRESENCE, Presence.UNMATCHED).text())
                    .contains("No command waits");
        }
    }

    @Test
    void whatNeverLeftIsToldApartFromWhatWasNotAnswered() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6")) {
            backend.command("CP1", "Broken", "1", "{\"a\":");
            backend.command("CP1", "LongId", "x".repeat(37), "{}");
            backend.publish(backend.down("CP1", REQUEST, "Unsealed", "2", "{}").with(Property.SEALED, "true"));
            backend.publish(backend.down("CP1", REQUEST, "Garbled", "2", "{}").with(Property.PART, "x"));
            backend.command("CP1", "Sent", "3", "{}");
            assertThat(station.text()).contains("Sent");
            for (int i = 0; i < Limits.MAX_QUEUED_COMMANDS; i++) {
                backend.command("CP1", "Queued", "q" + i, "{}");
            }
            backend.command("CP1", "Overflow", "4", "{}");
            assertThat(Stream.of("Broken", "LongId", "Unsealed", "Overflow").map(this::errorOf))
                    .containsOnly(CallError.NOT_SENT);

            // There is room now, but the late copy of what was refused is dropped, so the next command takes it.
            station.send("[3,\"3\",{}]");
            assertThat(station.text()).contains("Queued");
            backend.command("CP1", "Overflow", "4", "{}");
            backend.command("CP1", "Fits", "5", "{}");
            backend.command("CP1", "Full", "6", "{}");
            assertThat(errorOf("Full")).isEqualTo(CallError.NOT_SENT);
            for (int i = 0; i < Limits.MAX_QUEUED_COMMANDS - 1; i++) {
                station.send("[3,\"q" + i + "\",{}]");
                assertThat(station.text()).contains("Queued");
            }
            station.send("[3,\"q" + (Limits.MAX_QUEUED_COMMANDS - 1) + "\",{}]");
            assertThat(station.text()).contains("Fits");
            backend.command("CP1", "Behind", "7", "{}");
            backend.command("CP1", "Broken", "8", "{");
            assertThat(errorOf("Broken")).isEqualTo(CallError.NOT_SENT);
        }
        assertThat(errorOf("Fits")).isEqualTo(CallError.DISCONNECTED);
        assertThat(errorOf("Behind")).isEqualTo(CallError.NOT_SENT);
    }
}
