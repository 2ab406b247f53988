package dev.ampwire.acceptance.field;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.model.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Connects as a field case says, and sends its frames byte for byte. */
final class CasePlayer {
    final Charger charger;
    final List<JsonNode> running = new ArrayList<>();
    final List<String> longTexts = new ArrayList<>();
    CompletableFuture<JsonNode> command;
    JsonNode answer;

    private final FieldCase one;
    private String transactionId = "";
    private String commandId = "";

    CasePlayer(Site site, FieldCase one) {
        this.one = one;
        site.api().put("/tokens/TAG1", "{}");
        site.api().put("/tokens/TAG1TAG1TAG1TAG1TAG1", "{}");
        charger = site.register(one.data().at("/connect/station").asString(Site.unique("CP")), one.protocol());
        if (one.data().has("priced")) {
            site.api().put(charger.path(""), "{tariffId: '%s'}", Samples.tariff(site, Samples.USUAL));
        }
        connect(site, one.data().path("connect"));
        if (one.bootsFirst()) {
            charger.boot();
        }
    }

    void play() {
        one.data().path("steps").forEach(this::step);
    }

    void check(Site site) {
        List<JsonNode> sessions = charger.sessions();
        Function<Boolean, List<Long>> energies = open -> sessions.stream()
                .filter(session -> session.path("endedAt").isNull() == open)
                .map(session -> session.path("energyWh").asLong(-1))
                .sorted()
                .toList();
        one.data().path("check").forEachEntry((part, wanted) -> {
            switch (part) {
                case "completed", "open" ->
                    assertHas(Json.tree(energies.apply(part.equals("open"))), wanted.toString());
                case "openCount" -> assertThat(energies.apply(true)).hasSize(wanted.asInt());
                case "includesCompleted" -> assertThat(energies.apply(false)).contains(wanted.asLong());
                case "neverEnergyWh" ->
                    assertThat(sessions)
                            .isNotEmpty()
                            .noneMatch(session -> session.path("energyWh").asLong(-1) == wanted.asLong());
                case "resultHas" ->
                    assertThat(Waits.result(command).path("result").toString()).contains(wanted.asString());
                case "commandState" ->
                    assertThat(Waits.result(command).path("state")).isEqualTo(wanted);
                case "status" ->
                    assertHas(
                            site.api().get(charger.path("")).path("connectors"),
                            "[{evseId: 1, status: %s}]",
                            wanted.path("1"));
                default -> throw new IllegalArgumentException(part);
            }
        });
    }

    private void connect(Site site, JsonNode overrides) {
        byte[] password = Charger.PASSWORD.getBytes(UTF_8);
        if (overrides.has("passwordHex")) {
            site.api().put(charger.path(""), "{passwordHex: %s}", overrides.path("passwordHex"));
            password = HexFormat.of().parseHex(overrides.path("passwordHex").asString());
            byte[] wrong = password.clone();
            wrong[wrong.length - 1]++;
            assertThat(site.own(new Wire(
                                    site.deployment().stationUrl(),
                                    "/ocpp/" + charger.id(),
                                    Map.of("Authorization", Wire.basic(charger.id(), wrong))))
                            .status())
                    .isEqualTo(401);
        }
        Map<String, String> headers = new HashMap<>(Map.of("Authorization", Wire.basic(charger.id(), password)));
        if (!overrides.has("subprotocol")) {
            headers.put("Sec-WebSocket-Protocol", charger.protocol().subprotocol());
        }
        overrides
                .path("headers")
                .forEachEntry((name, value) -> headers.put(name, value.isNull() ? null : value.asString()));
        charger.connect(
                charger.protocol(),
                overrides.path("path").asString("/ocpp/$STATION").replace("$STATION", Api.escape(charger.id())),
                headers);
        assertThat(charger.wire().header("Sec-WebSocket-Protocol"))
                .isEqualTo(Optional.ofNullable(headers.get("Sec-WebSocket-Protocol")));
    }

    private void step(JsonNode step) {
        if (step.has("reconnect")) {
            charger.connect();
        }
        if (step.has("command")) {
            String action = step.at("/command/command").asString();
            command = charger.command(action, step.at("/command/payload").toString());
            commandId = charger.expect(action).id();
        }
        String text = step.path("send").asString().replace("$ID", commandId).replace("$TX", transactionId);
        charger.wire()
                .send(
                        step.has("binary") ? Wire.BINARY : Wire.TEXT,
                        text.getBytes(step.has("encoding") ? ISO_8859_1 : UTF_8));
        if (text.length() > 600) {
            Json.parse(text).findValuesAsString("value").stream()
                    .filter(value -> value.length() > 600)
                    .forEach(longTexts::add);
        }
        if (step.path("answer").asBoolean(true)) {
            JsonNode frame = charger.answer();
            assertThat(text).as("the answer %s echoes the id", frame).startsWith("[2," + frame.path(1) + ",");
            assertThat(frame.path(0).asInt()).as("%s is a result", frame).isEqualTo(3);
            answer = frame.path(2);
            transactionId = answer.path("transactionId").asString(transactionId);
        }
        if (one.outcome().has("running")) {
            running.add(charger.sessions().get(0).path("energyWh"));
        }
    }
}
