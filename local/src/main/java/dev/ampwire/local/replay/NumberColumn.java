package dev.ampwire.local.replay;

import dev.ampwire.functions.csv.Cells;
import dev.ampwire.functions.csv.Sheet;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.local.replay.SessionColumns.Column;
import dev.ampwire.model.Text;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column of amounts. Whether the mark in {@code 9,632} is the decimal one follows from the other cells. */
final class NumberColumn {
    private static final Pattern WITH_UNIT = Pattern.compile("(?is)(.{0,60}?)\\h?(kwh|wh|kw|w|min)?");
    private static final Pattern TWO_WAYS = Pattern.compile("[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern PLAIN =
            Pattern.compile("(?=[.,]?\\d)\\d{0,15}(?:([.,])\\d{0,20})?(?:[eE][+-]?\\d\\d?)?");
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\2\\d{3}){0,3})(?:(?!\\2)([.,])(\\d{1,20}))?");

    private final Column column;
    private final List<String> units;
    private final Set<String> decimalMarks = new HashSet<>();

    /** @param units the plain unit, and then that of a thousand if there is one */
    NumberColumn(Column column, List<Sheet.Row> rows, String... units) {
        this.column = column;
        this.units = List.of(units);
        for (Sheet.Row row : rows) {
            Matcher cell = WITH_UNIT.matcher(column.cell(row.cells()));
            if (cell.matches() && !TWO_WAYS.matcher(cell.group(1)).matches()) {
                learnFrom(cell.group(1));
            }
        }
    }

    /** In Wh, W or minutes. */
    BigDecimal read(Sheet.Row row) {
        String text = Cells.plain(column.title(), column.cell(row.cells()));
        if (text.isEmpty()) {
            throw Problem.invalid(column.title(), "is empty");
        }
        Matcher cell = WITH_UNIT.matcher(text);
        if (!cell.matches()) {
            throw invalid(text, "is not a number");
        }
        String titled = column.unit().replace("watts", "w").replace("minutes", "min");
        String unit = cell.group(2) == null ? titled : cell.group(2).toLowerCase(Locale.ROOT);
        if (unit.isEmpty()) {
            throw invalid(text, "has no unit. End the column's title with _" + String.join(" or _", units));
        }
        if (!units.contains(unit) || !(titled.isEmpty() || titled.equals(unit))) {
            throw invalid(text, "is not in the column's unit");
        }
        boolean kilo = unit.startsWith("k");
        return number(cell.group(1).replaceFirst("^\\+", ""), kilo).movePointRight(kilo ? 3 : 0);
    }

    private BigDecimal number(String text, boolean kilo) {
        Matcher twoWays = TWO_WAYS.matcher(text);
        // No session has a thousand kWh or kW, so there the mark is the decimal one.
        if (twoWays.matches() && !kilo) {
            if (decimalMarks.size() != 1) {
                throw invalid(text, "can be read in two ways. Leave out thousands separators and trailing zeros");
            }
            if (!decimalMarks.contains(twoWays.group(1))) {
                return new BigDecimal(digits(text));
            }
        }
        if (PLAIN.matcher(text).matches()) {
            return new BigDecimal(text.replace(',', '.'));
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            return new BigDecimal(digits(grouped.group(1)) + (grouped.group(4) == null ? "" : "." + grouped.group(4)));
        }
        throw invalid(text, text.matches("[-−]\\d.*") ? "is negative" : "is not a number");
    }

    private void learnFrom(String number) {
        Matcher plain = PLAIN.matcher(number);
        Matcher grouped = GROUPED.matcher(number);
        String mark = plain.matches() ? plain.group(1) : grouped.matches() ? grouped.group(3) : null;
        if (mark != null) {
            decimalMarks.add(mark);
        }
    }

    private static String digits(String text) {
        return text.replaceAll("\\D", "");
    }

    private Problem invalid(String text, String cause) {
        return Problem.invalid(column.title(), "'" + Text.clip(text, 40) + "' " + cause);
    }
}
