package dev.ampwire.functions.csv;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.web.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as spreadsheets write them.
 *
 * @param zone of those without an offset
 * @param order {@code dmy} or {@code mdy}, if the caller said
 */
public record SheetTimes(ZoneId zone, @Nullable String order) {
    private static final Pattern FORM = Pattern.compile(
            "(?i)(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})(?:(?:T|,?\\h+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h*([AP]M)?\\h*(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    /** A date without a time lasts to the end of that day. */
    public Instant read(String column, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || (parts.group(1).length() != 4 && parts.group(4).length() != 4)) {
            throw Problem.invalid(column, "must be a date such as 2026-12-31, with all four digits of the year");
        }
        try {
            LocalDate date = date(column, parts);
            if (parts.group(5) == null) {
                return date.plusDays(1).atStartOfDay(zone).toInstant();
            }
            return date.atTime(time(parts))
                    .atZone(
                            parts.group(10) == null
                                    ? zone
                                    : ZoneId.of(parts.group(10).toUpperCase(Locale.ROOT)))
                    .toInstant();
        } catch (DateTimeException e) {
            throw Problem.invalid(column, "'" + text + "' is not on the calendar");
        }
    }

    /** Whether the text is a date with no time of day. */
    public static boolean isDateOnly(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches() && parts.group(5) == null;
    }

    /** Whether the text is a time that says its offset from UTC. */
    public static boolean hasOffset(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches() && parts.group(10) != null;
    }

    private LocalDate date(String column, Matcher parts) {
        int first = Integer.parseInt(parts.group(1));
        int second = Integer.parseInt(parts.group(3));
        int third = Integer.parseInt(parts.group(4));
        if (parts.group(1).length() == 4) {
            return LocalDate.of(first, second, third);
        }
        boolean plain = parts.group(2).equals(".") || first > 12 || second > 12 || first == second;
        if (order == null && !plain) {
            throw Problem.invalid(
                    column, "'" + parts.group() + "' can be read in two ways. Give dateOrder=dmy or dateOrder=mdy");
        }
        return (order == null ? second <= 12 : order.equals("dmy"))
                ? LocalDate.of(third, second, first)
                : LocalDate.of(third, first, second);
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(5));
        String half = parts.group(9);
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                Integer.parseInt(parts.group(6)),
                Integer.parseInt(requireNonNullElse(parts.group(7), "0")),
                Integer.parseInt((requireNonNullElse(parts.group(8), "") + "000000000").substring(0, 9)));
    }
}
