package dev.ampwire.acceptance.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What only {@code serve} has, its broker's guard, and the limits, with 256 MB of heap for the bridge and all else. */
@Order(2)
class SmallServerTest {
    private static final int MEBIBYTE = 1024 * 1024;
    private static ServeProcess serve;
    private final Site site = new Site(serve);

    @BeforeAll
    static void start() {
        serve = new ServeProcess("-Xmx256m");
    }

    @AfterAll
    static void stop() {
        serve.close();
        assertThat(serve.log()).doesNotContain("OutOf");
    }

    @AfterEach
    void closeClients() throws Exception {
        site.close();
    }

    @Test
    void eachOverLimitInputIsRefusedWhileAnotherStationKeepsCharging() throws Exception {
        Charge charge = site.charger(Protocol.OCPP_16).start(1, site.token(), 0, Site.TEN);
        List<Consumer<Charger>> abuses = List.of(
                charger -> {
                    charger.send(" ".repeat(MEBIBYTE + 1));
                    assertThat(Waits.result(charger.wire().closed())).isEqualTo(1009);
                    charger.awaitEvent("security.event", "{type: 'frame-too-large'}");
                },
                this::sendCompressionBomb,
                charger -> {
                    charger.send(
                            "[2,\"a\",\"Heartbeat\",{\"data\":" + "[".repeat(400_000) + "]".repeat(400_000) + "}]");
                    assertThat(charger.answer().path(2).asString()).isEqualTo("FormatViolation");
                },
                charger -> {
                    charger.send("[2,\"" + "i".repeat(2000) + "\",\"Heartbeat\",{}]");
                    assertThat(charger.answer().path(1).asString()).isEqualTo("-1");
                },
                charger -> {
                    IntStream.range(0, 20).forEach(bad -> charger.send("?"));
                    assertThat(Waits.result(charger.wire().closed())).isEqualTo(1008);
                },
                charger -> {
                    IntStream.range(0, 500).forEach(call -> charger.send("[2," + call + ",\"Heartbeat\",{}]"));
                    assertThat(IntStream.range(0, 500)
                                    .map(call -> charger.answer().path(0).asInt()))
                            .containsOnly(3);
                },
                charger -> Waits.eventually().until(() -> Doors.knock(site, charger, new byte[1]) == 429),
                charger ->
                        assertThat(status("/ocpp/" + "x".repeat(121), Map.of())).isEqualTo(404),
                charger -> assertThat(status("/ocpp/" + "x".repeat(5000), Map.of()))
                        .isEqualTo(431),
                charger -> site.api()
                        .send("PUT", charger.path(""), "application/json", new byte[4 * MEBIBYTE + 1])
                        .refused(413),
                charger -> sendLargeFramesFromACrowd());
        for (int i = 0; i < abuses.size(); i++) {
            abuses.get(i).accept(site.charger(Protocol.OCPP_201));
            charge.meter(500L * (i + 1), Site.at(i + 1));
        }
        charge.stop(7500, Site.at(60));
        Literals.assertHas(charge.session(), "{energyWh: 7500}");
    }

    @Test
    void anMqttClientReachesOnlyItsOwnTenantAndNothingOnceItsKeyIsRevoked() {
        Site own = Doors.tenant(site);
        Site other = Doors.tenant(site);
        String ownRoot = "ocpp@" + own.tenant();
        for (String filter : List.of("#", "+/CP1/#", "ocpp/#", "ocpp@" + other.tenant() + "/#", "ocpp-events/+/#")) {
            assertThatThrownBy(() -> own.mqtt(5, filter)).as(filter).hasMessageContaining("Not authorized");
        }
        for (String topic : List.of(
                "ocpp@" + other.tenant() + "/CP1/dn/request/Reset/1", ownRoot + "/CP1/up/request/Heartbeat/1")) {
            assertThatThrownBy(() -> own.mqtt(5).ask("publish", topic, "{}"))
                    .as(topic)
                    .hasMessageContaining("publish failed");
        }
        Site reader = Doors.as(own, "read-only");
        assertThatThrownBy(
                        () -> reader.mqtt(5, ownRoot + "/#").ask("publish", ownRoot + "/CP1/cmd/request/Reset/1", "{}"))
                .hasMessageContaining("publish failed");

        Mqtt5BlockingClient client = Broker.tcp(
                        "127.0.0.1",
                        URI.create(serve.mqttUrl()).getPort(),
                        "test",
                        reader.api().key())
                .configure(Mqtt5Client.builder())
                .buildBlocking();
        client.connect();
        own.api().delete("/keys/" + reader.api().get("/me").path("keyId").asString());
        assertThatThrownBy(() -> reader.mqtt(5)).hasMessageContaining("Bad User Name or Password");
        Waits.eventually().until(() -> !client.getState().isConnected());
    }

    @Test
    void noSecretIsReadableInTheDataFolderOrTheLog() throws IOException {
        Site tenant = Doors.tenant(site);
        Charger charger = tenant.charger(Protocol.OCPP_201);
        String rotated = "a-rotated-password";
        CompletableFuture<JsonNode> rotation =
                Waits.inBackground(() -> tenant.api().post(charger.path("/password"), "{password: '%s'}", rotated));
        charger.reply(charger.expect("SetVariables"), "{}");
        Waits.result(rotation);
        String webhookSecret = tenant.webhook(tenant.receiver(), "{events: ['*']}")
                .path("secret")
                .asString();
        charger.awaitEvent("command.completed", "{}");

        StringBuilder atRest = new StringBuilder(serve.log());
        try (Stream<Path> files = Files.list(serve.data())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                atRest.append(Files.readString(file, ISO_8859_1));
            }
        }
        assertThat(Stream.of(
                                charger.id(),
                                Charger.PASSWORD,
                                rotated,
                                webhookSecret,
                                tenant.api().key())
                        .filter(text -> atRest.indexOf(text) >= 0))
                .containsExactly(charger.id());
    }

    private int status(String path, Map<String, String> headers) {
        try (Wire wire = new Wire(serve.stationUrl(), path, headers)) {
            return wire.status();
        }
    }

    private void sendCompressionBomb(Charger charger) {
        Map<String, String> headers = new HashMap<>(Doors.login(charger, Charger.PASSWORD.getBytes(UTF_8)));
        headers.put("Sec-WebSocket-Extensions", "permessage-deflate");
        charger.connect(charger.protocol(), Doors.path(site, charger.id()), headers);
        Deflater deflater = new Deflater(9, true);
        byte[] block = new byte[4096];
        deflater.setInput(new byte[MEBIBYTE]);
        int length = deflater.deflate(block, 0, block.length, Deflater.FULL_FLUSH);
        deflater.end();
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        IntStream.range(0, 512).forEach(mebibyte -> bomb.write(block, 0, length));

        charger.wire().send(0x40 | Wire.TEXT, bomb.toByteArray());

        assertThat(Waits.result(charger.wire().closed())).isEqualTo(1009);
    }

    private void sendLargeFramesFromACrowd() {
        String frame = "[2,\"a\",\"Dance\",{\"data\":\"" + "x".repeat(MEBIBYTE - 100) + "\"}]";
        List<Charger> crowd = IntStream.range(0, 40)
                .mapToObj(
                        i -> site.register(Site.unique("CP"), Protocol.OCPP_16).connect())
                .toList();
        List<CompletableFuture<String>> answers = crowd.stream()
                .map(charger -> Waits.inBackground(() -> {
                    IntStream.range(0, 8).forEach(again -> charger.send(frame));
                    return IntStream.range(0, 8)
                            .mapToObj(again -> charger.answer().path(2).asString())
                            .distinct()
                            .collect(Collectors.joining());
                }))
                .toList();
        assertThat(answers.stream().map(Waits::result)).containsOnly("NotImplemented");
    }

    @Test
    void aTenantsKeyCannotTakeOverTheAdminsMqttSession() {
        Function<String, Mqtt5BlockingClient> client =
                key -> Broker.tcp("127.0.0.1", URI.create(serve.mqttUrl()).getPort(), "test", key)
                        .configure(Mqtt5Client.builder().identifier("billing"))
                        .buildBlocking();
        Mqtt5BlockingClient admin = client.apply(serve.adminKey());
        admin.connect();
        Mqtt5BlockingClient reader =
                client.apply(Doors.as(site, "read-only").api().key());
        assertThatThrownBy(() -> reader.connectWith().cleanStart(false).send())
                .hasMessageContaining("CLIENT_IDENTIFIER_NOT_VALID");
        admin.disconnect();
    }
}
