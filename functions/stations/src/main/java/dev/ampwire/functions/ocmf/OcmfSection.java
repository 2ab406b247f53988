package dev.ampwire.functions.ocmf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The JSON object of a record's payload or signature, read within bounds. */
record OcmfSection(ObjectNode fields) {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_NUMBER_LENGTH = 60;
    private static final int MAX_READINGS = 1000;
    private static final int MAX_READING_TEXT = 100;

    /** On each side of the point. */
    private static final int MAX_VALUE_DIGITS = 18;

    private static final List<String> READING_FIELDS = List.of("TM", "TX", "RV", "RI", "RU", "EF", "ST");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,40}(?:\\.\\d{0,40})?(?:[eE][+-]?\\d{1,3})?");

    /** A field that is given twice is refused, since another verifier might read the other value. */
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(MAX_NUMBER_LENGTH)
                            .build())
                    .enable(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
                    .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    static OcmfSection parse(String name, String json) {
        try {
            if (MAPPER.readTree(json) instanceof ObjectNode object) {
                return new OcmfSection(object);
            }
        } catch (StreamConstraintsException e) {
            throw new OcmfException("The " + name + " is nested too deeply, or has too long a number.");
        } catch (JacksonException | NumberFormatException e) {
            throw new OcmfException("The " + name + " is not JSON, or has a field twice.");
        }
        throw new OcmfException("The " + name + " is not a JSON object.");
    }

    /** Null also for an empty field. Meters write some texts as numbers. */
    @Nullable
    String text(String name) {
        JsonNode field = fields.path(name);
        if (field.isContainer()) {
            throw new OcmfException("The field " + name + " is a list or an object.");
        }
        String text = field.isNumber()
                ? field.decimalValue().toString()
                : field.asString("").trim();
        return field.isNull() || text.isEmpty() ? null : text;
    }

    List<OcmfReading> readings() {
        JsonNode list = fields.path("RD");
        if (!list.isArray()) {
            throw new OcmfException("The payload has no list of readings.");
        }
        if (list.size() > MAX_READINGS) {
            throw new OcmfException("The record has more than " + MAX_READINGS + " readings.");
        }
        List<OcmfReading> readings = new ArrayList<>();
        OcmfSection inherited = new OcmfSection(MAPPER.createObjectNode());
        for (JsonNode reading : list) {
            if (!reading.isObject()) {
                throw new OcmfException("A reading is not a JSON object.");
            }
            READING_FIELDS.stream()
                    .filter(reading::has)
                    .forEach(name -> inherited.fields.set(name, reading.path(name)));
            readings.add(inherited.reading());
        }
        return List.copyOf(readings);
    }

    private OcmfReading reading() {
        return new OcmfReading(
                shortText("TM"),
                shortText("TX"),
                value(),
                shortText("RI"),
                shortText("RU"),
                shortText("EF"),
                shortText("ST"));
    }

    /** Inheritance would repeat a long text in every reading. */
    private @Nullable String shortText(String name) {
        String text = text(name);
        if (text != null && text.length() > MAX_READING_TEXT) {
            throw new OcmfException("The field " + name + " is longer than " + MAX_READING_TEXT + " characters.");
        }
        return text;
    }

    private @Nullable BigDecimal value() {
        String text = text("RV");
        if (text == null) {
            return null;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new OcmfException("A reading's value is not a number.");
        }
        BigDecimal value = new BigDecimal(text);
        if (value.scale() > MAX_VALUE_DIGITS || value.precision() - value.scale() > MAX_VALUE_DIGITS) {
            throw new OcmfException(
                    "A reading's value has more than " + MAX_VALUE_DIGITS + " digits before or after the point.");
        }
        return value.setScale(Math.max(0, value.scale()));
    }
}
