package dev.ampwire.functions.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** JSON for tests, written without the quotes that Java would need escaped: {@code json("{status: '%s'}", status)}. */
public final class Literals {
    private static final JsonMapper RELAXED = Json.MAPPER
            .rebuild()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private Literals() {}

    /** Each {@code %s} stands for the next value. */
    public static JsonNode json(String text, Object... values) {
        return RELAXED.readTree(values.length == 0 ? text : String.format(Locale.ROOT, text, values));
    }

    /** Asserts that the actual value has all that the expected one has. Lists must match in length and order. */
    public static void assertHas(JsonNode actual, String expected, Object... values) {
        JsonNode wanted = json(expected, values);
        assertThat(has(actual, wanted))
                .withFailMessage("Expected%n  %s%nin%n  %s", wanted, actual)
                .isTrue();
    }

    public static boolean has(JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            return actual.isObject()
                    && expected.propertyStream().allMatch(field -> has(actual.path(field.getKey()), field.getValue()));
        }
        if (expected.isArray()) {
            return actual.isArray()
                    && actual.size() == expected.size()
                    && IntStream.range(0, actual.size()).allMatch(i -> has(actual.get(i), expected.get(i)));
        }
        return (expected.isNumber() && actual.isNumber())
                ? expected.decimalValue().compareTo(actual.decimalValue()) == 0
                : expected.equals(actual);
    }

    /** The strings of a list, or of one field of its items. */
    public static List<String> texts(Iterable<JsonNode> items, String pointer) {
        List<String> texts = new ArrayList<>();
        items.forEach(item -> texts.add(item.at(pointer).asString()));
        return texts;
    }
}
