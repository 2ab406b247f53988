package dev.ampwire.functions.billing;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Plays what real chargers send, and checks what is billed for it. */
class BillingCasesTest {
    private static final String TARIFF = """
            {currency: 'EUR', elements: [{price_components: [{type: 'FLAT', price: 1, step_size: 0}, {type: 'ENERGY', price: 0.4, step_size: 1},
              {type: 'TIME', price: 1.2, step_size: 1}, {type: 'PARKING_TIME', price: 6, step_size: 1}]}]}""";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToBilling.catalogue());

    @BeforeAll
    static void acceptTokens() {
        site.api().put("/tokens/TAG1", "{}");
        site.api().put("/tokens/TAG1TAG1TAG1TAG1TAG1", "{}");
    }

    static Stream<Named<JsonNode>> cases() {
        return Json.resource("/field-cases/billing.json")
                .valueStream()
                .map(one -> Named.of(one.path("name").asString(), one));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void bills(JsonNode one) {
        ScriptedStation station =
                site.connected(Protocol.of(one.path("protocol").asString()).orElseThrow(), "{}");
        site.api().put(station.path(""), "{tariffId: '%s'}", SampleOffers.tariff(site, TARIFF));
        if (!one.at("/steps/0/send").asString().contains("BootNotification")) {
            station.boot();
        }
        one.path("steps").forEach(new BillingCasePlayer(site, station)::play);
        Instant played = site.now();
        site.passGracePeriod();

        // The bills are read once they are decided, so that an open one cannot pass for one that is not held.
        eventually().untilAsserted(() -> {
            List<JsonNode> sessions = station.sessions().stream()
                    .map(session -> withItsBill(session, played))
                    .toList();
            assertThat(sessions)
                    .noneMatch(session -> session.path("state").asString().equals("completed")
                            && session.path("bill").asString().equals("open"));
            one.path("check").forEachEntry((part, wanted) -> check(station, sessions, part, wanted));
        });
        assertThat(station.call("Heartbeat", "{}").has("currentTime")).isTrue();
    }

    private static void check(ScriptedStation station, List<JsonNode> newestFirst, String part, JsonNode wanted) {
        switch (part) {
            case "completed", "open" ->
                assertHas(Json.tree(energies(newestFirst, part.equals("open"))), wanted.toString());
            case "status" ->
                assertHas(
                        site.api().get(station.path("")).path("connectors"),
                        "[{evseId: 1, status: %s}]",
                        wanted.path("1"));
            case "sessions" -> {
                assertThat(newestFirst).hasSize(wanted.size());
                for (int i = 0; i < wanted.size(); i++) {
                    JsonNode session = newestFirst.get(wanted.size() - 1 - i);
                    assertThat(matches(session, wanted.get(i)))
                            .as("%s in %s", wanted.get(i), session)
                            .isTrue();
                }
            }
            case "neverBilledWh" ->
                assertThat(newestFirst)
                        .isNotEmpty()
                        .noneMatch(session -> session.path("bill").asString().equals("billed")
                                && fits(session.path("energyWh"), wanted));
            case "events" ->
                wanted.forEachEntry(
                        (type, count) -> assertThat(station.events(type)).hasSize(count.asInt()));
            default -> throw new IllegalArgumentException(part);
        }
    }

    private static List<Long> energies(List<JsonNode> sessions, boolean open) {
        return sessions.stream()
                .filter(session -> session.path("open").asBoolean() == open)
                .map(session -> session.path("energyWh").asLong(-1))
                .sorted()
                .toList();
    }

    private static JsonNode withItsBill(JsonNode listed, Instant played) {
        String path = "/sessions/" + listed.path("id").asString();
        JsonNode bill = site.api().get(path + "/bill");
        ObjectNode session = (ObjectNode) bill.path("session");
        boolean open = session.path("endedAt").isNull();
        boolean held = bill.path("state").asString().equals("held");
        if (held) {
            assertThat(bill.path("doubt").asString()).endsWith(".");
            assertThat(bill.at("/proposal/energyWh").isNumber()).isTrue();
        }
        if (!open) {
            Instant end = Instant.parse(session.path("endedAt").asString());
            session.put(
                            "seconds",
                            Duration.between(
                                            Instant.parse(
                                                    session.path("startedAt").asString()),
                                            end)
                                    .toSeconds())
                    .put("endsInMinutes", Duration.between(played, end).toMinutes());
        }
        return session.put("open", open)
                .put("held", held)
                .put("samples", site.api().list(path + "/samples").size())
                .set("bill", bill.path("state"))
                .set("cost", session.path("cost").get("exclVat"));
    }

    private static boolean matches(JsonNode session, JsonNode pattern) {
        return pattern.propertyStream()
                .allMatch(field -> field.getKey().equals("anyOf")
                        ? field.getValue().valueStream().anyMatch(choice -> matches(session, choice))
                        : fits(session.path(field.getKey()), field.getValue()));
    }

    private static boolean fits(JsonNode value, JsonNode rule) {
        if (!rule.isObject()) {
            return Literals.has(value, rule);
        }
        return rule.propertyStream().allMatch(part -> switch (part.getKey()) {
            case "min" ->
                value.isNumber()
                        && value.decimalValue().compareTo(part.getValue().decimalValue()) >= 0;
            case "max" ->
                value.isNumber()
                        && value.decimalValue().compareTo(part.getValue().decimalValue()) <= 0;
            case "oneOf" -> part.getValue().valueStream().anyMatch(choice -> fits(value, choice));
            case "has" -> part.getValue().valueStream().allMatch(value.values()::contains);
            case "lacks" -> part.getValue().valueStream().noneMatch(value.values()::contains);
            default -> throw new IllegalArgumentException(part.getKey());
        });
    }
}
