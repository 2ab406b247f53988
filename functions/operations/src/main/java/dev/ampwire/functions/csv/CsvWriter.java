package dev.ampwire.functions.csv;

import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import tools.jackson.databind.JsonNode;

/** Writes JSON values as RFC 4180 rows that a spreadsheet will not run. */
public final class CsvWriter {
    private static final Pattern FORMULA =
            Pattern.compile("[\\t\\r\\n].*|[\\s\\p{Z}]*[=+\\-@\uff1d\uff0b\uff0d\uff20].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private CsvWriter() {}

    public static void header(Writer out, Collection<String> columns) {
        print(out, columns.stream().map(CsvWriter::defused));
    }

    /** @param columns dotted paths into the object */
    public static void row(Writer out, Collection<String> columns, JsonNode object) {
        print(
                out,
                columns.stream()
                        .map(column -> cell(
                                object.has(column) ? object.path(column) : object.at("/" + column.replace('.', '/')))));
    }

    private static String cell(JsonNode value) {
        if (value.isNull() || value.isMissingNode()) {
            return "";
        }
        if (value.isArray() && value.valueStream().allMatch(JsonNode::isValueNode)) {
            return defused(value.valueStream().map(JsonNode::asString).collect(Collectors.joining(" ")));
        }
        return defused(value.isString() ? value.asString() : Json.MAPPER.writeValueAsString(value));
    }

    /** A leading apostrophe makes a cell text. A negative number is no formula, and must stay a number. */
    private static String defused(String text) {
        return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }

    private static void print(Writer out, Stream<String> cells) {
        try {
            CSVFormat.RFC4180.printRecord(out, cells.toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
