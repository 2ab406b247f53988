package dev.ampwire.functions.csv;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads cells as spreadsheets write them. Its methods throw a {@link Problem} that names the column, and never guess. */
public record Cells(SheetTimes times) {
    private static final Pattern SPACE =
            Pattern.compile("\\A[\\h\\v\\u200B]+|(?<![\\h\\v\\u200B])[\\h\\v\\u200B]++\\z");

    /** {@code ="007"} and {@code '007} keep a spreadsheet from reading text as a number or formula. */
    private static final Pattern PROTECTED = Pattern.compile("=\"(.*)\"|'([0-9=+@-].*)");

    /** {@code 12E14} alone is a hexadecimal id. */
    private static final Pattern SCIENTIFIC = Pattern.compile("(?i)\\d(?:[.,]\\d+E[+-]?|E[+-])\\d+");

    private static final Pattern NUMBER_FORMAT = Pattern.compile("\\d+[.,]0{1,2}|\\d{1,3}(?:,\\d{3}){2,}");
    private static final Pattern FORMULA_ERROR = Pattern.compile("#(?:N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|##+)");
    private static final Pattern FOOTER = Pattern.compile("(?i)(grand |sub)?totals?\\b.*|sum:?|(#|```).*");
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x", "wahr", "ja", "vrai", "oui", "waar");
    private static final Set<String> NO =
            Set.of("false", "no", "n", "0", "falsch", "nein", "faux", "non", "onwaar", "nee");

    public static String trim(String cell) {
        return SPACE.matcher(cell).replaceAll("");
    }

    /** Text that must be exact to the letter, such as an id. The message leaves it out, since it can be a password. */
    public static String exact(String column, String cell) {
        String text = plain(column, cell);
        if (SCIENTIFIC.matcher(text).matches()) {
            throw Problem.invalid(
                    column,
                    "a spreadsheet has turned it into a number like 1.2E+14, and its digits are lost. Format the column as text and enter it again");
        }
        if (NUMBER_FORMAT.matcher(text).matches()) {
            throw Problem.invalid(column, "a spreadsheet has formatted it as a number. Format the column as text");
        }
        return text;
    }

    /** @param alone whether the id is all that its row holds. Otherwise {@code Total 12} can be a real one */
    public static void refuseFooter(String column, String id, boolean alone) {
        if (FOOTER.matcher(id).matches() && (alone || !id.matches("(?i)total.*\\d.*"))) {
            throw Problem.invalid(column, "looks like a total or a comment. Remove the row");
        }
    }

    /** @param schema of the field in the API's description */
    JsonNode value(String column, String cell, JsonNode schema) {
        String text = plain(column, trim(cell));
        JsonNode types = schema.path("type");
        return Json.tree(
                switch ((types.isArray() ? types.path(0) : types).asString("string")) {
                    case "integer", "number" -> number(column, text);
                    case "boolean" -> truth(column, text);
                    case "array" ->
                        Arrays.stream(text.split("[,;|\\v]", -1))
                                .map(Cells::trim)
                                .filter(item -> !item.isEmpty())
                                .map(item -> exact(column, item))
                                .toList();
                    default ->
                        schema.path("format").asString("").equals("date-time")
                                ? times.read(column, text)
                                : schema.path("enum")
                                        .valueStream()
                                        .map(JsonNode::asString)
                                        .filter(text::equalsIgnoreCase)
                                        .findFirst()
                                        .orElse(text);
                });
    }

    /** A cell without what protects it from a spreadsheet. */
    public static String plain(String column, String cell) {
        if (FORMULA_ERROR.matcher(cell).matches()) {
            throw Problem.invalid(column, "holds the spreadsheet error " + Text.clip(cell, 10));
        }
        Matcher kept = PROTECTED.matcher(cell);
        return !kept.matches() ? cell : kept.group(1) == null ? kept.group(2) : kept.group(1);
    }

    private static BigDecimal number(String column, String text) {
        if (text.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
            throw Problem.invalid(
                    column,
                    "'" + text + "' can be read in two ways. Leave out thousands separators and trailing zeros");
        }
        if (!text.matches("[+-]?\\d{1,15}([.,]\\d{1,15})?([eE][+-]?\\d\\d?)?")) {
            throw Problem.invalid(column, "must be a number");
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
        return number.setScale(Math.max(0, number.scale()));
    }

    private static boolean truth(String column, String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw Problem.invalid(column, "must be true or false");
        }
        return YES.contains(word);
    }
}
