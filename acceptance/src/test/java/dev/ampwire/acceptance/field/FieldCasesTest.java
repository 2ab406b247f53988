package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Plays what real chargers send, byte for byte. */
class FieldCasesTest {
    static List<FieldCase> scripted() {
        return FieldCase.all().stream().filter(one -> !one.isToldInWords()).toList();
    }

    @Test
    void everyCaseHasAnOutcomeOrAStory() {
        Set<String> stories = Arrays.stream(FieldStoriesTest.class.getDeclaredMethods())
                .map(Method::getName)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        assertThat(FieldCase.all())
                .hasSize(72)
                .allMatch(one -> one.isToldInWords()
                        ? stories.contains(one.name().replace("-", ""))
                        : one.outcome().isObject());
    }

    @Scenario(each = "scripted")
    void plays(Site site, FieldCase one) {
        CasePlayer play = new CasePlayer(site, one);
        Charger charger = play.charger;
        play.play();

        play.check(site);
        // Whatever was too long for its schema has been kept whole, and no clock has made a charge last years.
        play.longTexts.forEach(text -> assertThat(
                        observed(site, charger, play, play.command == null ? "samples" : "command")
                                .findValuesAsString("value"))
                .contains(text));
        assertThat(charger.sessions())
                .allMatch(session -> session.path("chargingSeconds").asLong() <= 3600);
        one.outcome().properties().forEach(part -> {
            if (part.getKey().equals("events")) {
                part.getValue()
                        .properties()
                        .forEach(events -> untilHas(
                                () -> Json.tree(charger.events(events.getKey())),
                                events.getValue().toString()));
            } else {
                untilHas(
                        () -> observed(site, charger, play, part.getKey()),
                        part.getValue().toString());
            }
        });
        assertThat(charger.call("Heartbeat", "{}").has("currentTime")).isTrue();
    }

    private static JsonNode observed(Site site, Charger charger, CasePlayer play, String part) {
        Function<String, JsonNode> items = path -> site.api().get(path).path("items");
        return switch (part) {
            case "station" -> site.api().get(charger.path(""));
            case "sessions" -> Json.tree(charger.sessions());
            case "samples" ->
                items.apply("/sessions/" + charger.sessions().get(0).path("id").asString() + "/samples");
            case "bill" ->
                site.api()
                        .get("/sessions/" + charger.sessions().get(0).path("id").asString() + "/bill");
            case "idleSamples" -> items.apply(charger.path("/samples"));
            case "deviations" -> items.apply(charger.path("/deviations"));
            case "strays" -> items.apply(charger.path("/frames?type=presence"));
            case "raw" -> items.apply("/raw-messages?stationId=" + charger.id());
            case "command" -> result(play.command);
            case "answer" -> play.answer;
            case "running" -> Json.tree(play.running);
            default -> throw new IllegalArgumentException(part);
        };
    }
}
