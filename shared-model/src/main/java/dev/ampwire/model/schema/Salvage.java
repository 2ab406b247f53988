package dev.ampwire.model.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.model.schema.Deviation.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.JsonRecyclerPools;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Parses a payload, forgiving the syntax faults whose meaning is clear. A payload that was cut off is not one. */
final class Salvage {
    private static final JsonMapper EXACT = mapper();
    private static final JsonMapper FORGIVING = mapper(
            JsonReadFeature.ALLOW_MISSING_VALUES,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
            JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
            JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
            JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
            JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
            JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
            JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS);

    /** What C's printf makes of a reading that the meter did not deliver. */
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)(?<=\":) ?-?(?:nan|inf|infinity)(?= ?[,}])");

    record Parsed(@Nullable JsonNode json, List<Deviation> deviations) {}

    private Salvage() {}

    static Parsed parse(byte[] payload) {
        List<Deviation> found = new ArrayList<>();
        String text = decode(payload, found);
        if (text.indexOf('\0') >= 0) {
            found.add(new Deviation(Kind.STRAY_BYTES));
            text = text.replace("\0", "");
        }
        JsonNode json = read(EXACT, text);
        if (json == null) {
            found.add(new Deviation(Kind.BROKEN_JSON));
            json = read(FORGIVING, NOT_A_NUMBER.matcher(text).replaceAll("null"));
        }
        return new Parsed(json, found);
    }

    private static String decode(byte[] payload, List<Deviation> found) {
        String text = new String(payload, UTF_8);
        // Bytes that are no UTF-8 read as the replacement character, which a station may also have sent.
        if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), payload)) {
            found.add(new Deviation(Kind.BAD_ENCODING));
        }
        return text;
    }

    private static @Nullable JsonNode read(JsonMapper mapper, String text) {
        try {
            return mapper.readTree(text);
        } catch (JacksonException | NumberFormatException e) {
            return null;
        }
    }

    private static JsonMapper mapper(JsonReadFeature... features) {
        return JsonMapper.builder(JsonFactory.builder()
                        .recyclerPool(JsonRecyclerPools.threadLocalPool())
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(Json.MAX_DEPTH)
                                .build())
                        .build())
                .enable(features)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
    }
}
