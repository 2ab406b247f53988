package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Literals;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Plays what real chargers send, and checks what is billed for it. */
class BillingCasesTest {
    private static final String TARIFF = """
            {currency: 'EUR', elements: [{price_components: [{type: 'FLAT', price: 1, step_size: 0}, {type: 'ENERGY', price: 0.4, step_size: 1},
              {type: 'TIME', price: 1.2, step_size: 1}, {type: 'PARKING_TIME', price: 6, step_size: 1}]}]}""";

    static List<FieldCase> cases() {
        return FieldCase.in("billing.json");
    }

    @Scenario(each = "cases")
    void bills(Site site, FieldCase one) {
        CasePlayer player = new CasePlayer(site, one, "{tariffId: '" + Samples.tariff(site, TARIFF) + "'}");
        player.play();
        // The bills are read once they are decided, so that one which is still open cannot pass for one that is not
        // held.
        eventually().untilAsserted(() -> {
            List<JsonNode> sessions = player.charger.sessions().stream()
                    .map(session -> withItsBill(site, session))
                    .toList();
            assertThat(sessions)
                    .noneMatch(session -> session.path("state").asString().equals("completed")
                            && session.path("bill").asString().equals("open"));
            player.check(site, (part, wanted) -> check(player, sessions, part, wanted));
        });
        assertThat(player.charger.call("Heartbeat", "{}").has("currentTime")).isTrue();
    }

    private static void check(CasePlayer player, List<JsonNode> newestFirst, String part, JsonNode wanted) {
        switch (part) {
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
                        (type, count) -> assertThat(player.charger.events(type)).hasSize(count.asInt()));
            default -> throw new IllegalArgumentException(part);
        }
    }

    private static JsonNode withItsBill(Site site, JsonNode listed) {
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
                    .put("endsInMinutes", Duration.between(Instant.now(), end).toMinutes());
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
