package dev.ampwire.bridge.connection;

import static dev.ampwire.model.topics.MessageType.ERROR;
import static dev.ampwire.model.topics.MessageType.PRESENCE;
import static dev.ampwire.model.topics.MessageType.REQUEST;
import static dev.ampwire.model.topics.MessageType.RESPONSE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.bridge.TestSettings;
import dev.ampwire.bridge.broker.PayloadReassembler;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PendingCallsTest extends BridgeFixture {
    private RawStation station;

    @AfterEach
    void stop() throws IOException {
        station.close();
    }

    private void connect(String subprotocol, Consumer<TestSettings> change) throws IOException {

        station = RawStation.connect(backend.start(change), "CP1", subprotocol);
    }

    @Test
    void aCallGoesUpStampedAndUntouchedAndIsAnsweredOnce() throws IOException {
        connect("ocpp1.6", settings -> {});
        String connection = backend.next(PRESENCE, Presence.CONNECTED).property(Property.CONNECTION);
        station.send("[2,\"m/1\",\"MeterValues\", {\"a\": 10.0}]");

        Backend.Up call = backend.next(REQUEST, "MeterValues");
        assertThat(call.text()).isEqualTo("{\"a\": 10.0}");
        assertThat(call.topic().messageId()).isEqualTo(connection + "-1");
        assertThat(call.message().properties())
                .containsEntry(Property.PROTOCOL, "ocpp1.6")
                .containsEntry(Property.SEQUENCE, "1")
                .containsEntry(Property.STATION_MESSAGE_ID, "m%2F1")
                .containsKey(Property.RECEIVED_AT)
                .doesNotContainKey(Property.DEVIATIONS);
        backend.answer(call, RESPONSE, "{} ], [");
        backend.answer(call, RESPONSE, "{}");
        backend.answer(call, RESPONSE, "{\"again\":1}");
        assertThat(station.text()).isEqualTo("[3,\"m/1\",{}]");

        station.send(RawStation.BINARY, "[2,4711,\"Heartbeat\"]\0".getBytes(UTF_8));
        Backend.Up odd = backend.next(REQUEST, "Heartbeat");
        assertThat(odd.text()).isEmpty();
        assertThat(odd.property(Property.DEVIATIONS)).isEqualTo("binary-frame,message-id,stray-bytes");
        backend.answer(odd, ERROR, "{\"errorCode\":\"SecurityError\"}");
        assertThat(station.text()).isEqualTo("[4,4711,\"SecurityError\",\"\",{}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ocpp1.6   | [2,"a","Dance",{}]   | [4,"a","NotImplemented"
        ocpp1.6   | [2,"a","Reset",{}]   | [4,"a","NotSupported"
        ocpp1.6   | hello                | [4,"-1","FormationViolation"
        ocpp2.0.1 | [2,null,"Reset",{}]  | [4,"-1","RpcFrameworkError"
        ocpp2.0.1 | [6,"a","Reset",{}]   | [4,"a","MessageTypeNotSupported"
        ocpp2.1   | [2,"a",{}]           | [4,"a","RpcFrameworkError"
        ocpp2.1   | [7,"a","Reset",{}]   | [4,"next"
        ocpp1.6   | [6,"a","Reset",{}]   | [4,"next"
        ocpp1.6   | [3,"",{}]            | [4,"next"
        """)
    void whatNoFunctionCanTakeIsLoggedAndRefusedAsItsVersionSays(String subprotocol, String frame, String reply)
            throws IOException {
        connect(subprotocol, settings -> {});
        station.send(frame);
        station.send("[2,\"next\",\"Dance\",{}]");
        assertThat(station.text()).startsWith(reply);
        assertThat(backend.next(PRESENCE, Presence.UNMATCHED)
                        .json()
                        .path("text")
                        .asString())
                .isEqualTo(frame);
    }

    @Test
    void keepAlivesAreNotAnsweredAndOnlyTheFirstIsLogged() throws IOException {
        connect("ocpp1.6", settings -> {});
        station.send("[2,\"a\",\"Heartbeat\",{}]");
        backend.answer(backend.next(REQUEST, "Heartbeat"), RESPONSE, "{}");
        assertThat(station.text()).isEqualTo("[3,\"a\",{}]");
        for (int round = 0; round < Limits.MAX_BAD_FRAMES_IN_A_ROW; round++) {
            station.send("pong");
            station.send("");
        }
        station.assertServed();

        assertThat(backend.next(PRESENCE, Presence.UNMATCHED).text()).contains("pong");
        assertThat(backend.next(PRESENCE, Presence.UNMATCHED).text()).contains("Dance");
    }

    @Test
    void anOutageRepeatsACallAndNeverAnswersATransactionWithAnError() throws IOException {
        connect("ocpp1.6", settings -> settings.call = Duration.ofSeconds(1));
        station.send("[2,\"a\",\"Heartbeat\",{}]");
        Message first = backend.next(REQUEST, "Heartbeat").message();
        Message second = backend.next(REQUEST, "Heartbeat").message();
        assertThat(second).usingRecursiveComparison().isEqualTo(first);
        assertThat(station.text()).startsWith("[4,\"a\",\"InternalError\"");

        station.send("[2,\"b\",\"StopTransaction\",{}]");
        assertThat(ByteBuffer.wrap(station.read().bytes()).getShort()).isEqualTo((short) 1013);
    }

    @Test
    void sendAndResultErrorFramesHaveTopicsOfTheirOwn() throws IOException {
        connect("ocpp2.1", settings -> {});
        station.send("[6,\"s\",\"NotifyPeriodicEventStream\",{\"id\":1}]");
        assertThat(backend.next(MessageType.SEND, "NotifyPeriodicEventStream").text())
                .isEqualTo("{\"id\":1}");

        station.send("[2,\"a\",\"Heartbeat\",{}]");
        Backend.Up call = backend.next(REQUEST, "Heartbeat");
        backend.answer(call, RESPONSE, "{}");
        assertThat(station.text()).isEqualTo("[3,\"a\",{}]");
        station.send("[5,\"a\",\"FormatViolation\",\"no time\",{\"x\":1}]");
        Backend.Up rejection = backend.next(MessageType.RESULT_ERROR, "Heartbeat");
        assertThat(rejection.topic().messageId()).isEqualTo(call.topic().messageId());
        assertThat(Json.read(rejection.json(), CallError.class))
                .isEqualTo(new CallError("FormatViolation", "no time", Json.parse("{\"x\":1}")));
    }

    @Test
    void largePayloadsTravelInPartsBothWays() throws IOException {
        connect("ocpp1.6", settings -> {});
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        String payload = "{\"data\":\"" + Base64.getEncoder().encodeToString(noise) + "\"}";
        station.send("[2,\"a\",\"DataTransfer\"," + payload + "]");

        PayloadReassembler parts = new PayloadReassembler();
        Backend.Up part;
        Optional<Message> whole;
        do {
            part = backend.next(REQUEST, "DataTransfer");
            whole = parts.add(part.message());
        } while (whole.isEmpty());
        assertThat(whole.get().payload()).isEqualTo(payload.getBytes(UTF_8));

        List<Message> reply = new ArrayList<>(
                Packing.pack(new Message(backend.topics.name(part.topic().answer(RESPONSE)), payload.getBytes(UTF_8))));
        Collections.reverse(reply);
        reply.forEach(backend::publish);
        assertThat(station.text()).isEqualTo("[3,\"a\"," + payload + "]");
    }
}
