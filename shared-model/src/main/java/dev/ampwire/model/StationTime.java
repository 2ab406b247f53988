package dev.ampwire.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time that a station reported.
 *
 * @param at the reported time if it is believable, or else the time of receipt
 * @param reported the station's own text, kept when it is not simply {@code at}
 */
public record StationTime(
        Instant at, @Nullable String reported, @Nullable Fault fault) {
    /** A clock that is off by less is taken as it is. */
    public static final Duration SKEW = Duration.ofMinutes(10);

    /** Unset clocks start at 1970, 2000 or 2010, and no OCPP-J station is older than this. */
    private static final Instant EARLIEST = Instant.parse("2015-01-01T00:00:00Z");

    /** A clock on local time that claims UTC is at most 14 hours ahead. */
    private static final Duration MAX_AHEAD = Duration.ofHours(24);

    private static final int MAX_REPORTED = 64;
    private static final Pattern LOOSE = Pattern.compile(
            "(\\d{4})[-/]?(\\d\\d?)[-/]?(\\d\\d?)[Tt _](\\d\\d?):?(\\d\\d?)(?::?(\\d\\d?)(?:[.,:](\\d*))?)? ?"
                    + "(?:([Zz]|UTC|GMT)?(?:([+-])(\\d\\d?)(?::?(\\d\\d))?)?[Zz]?)");
    private static final Pattern RFC_3339 =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?([Zz]|[+-]\\d\\d:\\d\\d)");

    public enum Fault {
        /** It had no offset, and was read in the station's time zone. */
        @JsonProperty("zone-assumed")
        ZONE_ASSUMED,
        /** It is somewhat later than its receipt. It is used, since durations on that clock are still right. */
        @JsonProperty("ahead")
        AHEAD,
        /** It is missing, unreadable or absurd. */
        @JsonProperty("implausible")
        IMPLAUSIBLE
    }

    public static StationTime read(@Nullable String text, ZoneId zone, Instant receivedAt) {
        String reported = Text.clipOrNull(text, MAX_REPORTED);
        Instant usual = reported == null ? null : Instants.parseUsual(reported);
        Matcher parts = LOOSE.matcher(reported == null ? "" : reported.trim());
        Instant at =
                usual != null ? usual.truncatedTo(ChronoUnit.MILLIS) : parts.matches() ? instant(parts, zone) : null;
        if (at == null || at.isBefore(EARLIEST) || at.isAfter(receivedAt.plus(MAX_AHEAD))) {
            return new StationTime(receivedAt, reported, Fault.IMPLAUSIBLE);
        }
        if (at.isAfter(receivedAt.plus(SKEW))) {
            return new StationTime(at, reported, Fault.AHEAD);
        }
        return usual != null || hasZone(parts)
                ? new StationTime(at, null, null)
                : new StationTime(at, reported, Fault.ZONE_ASSUMED);
    }

    public static boolean isRfc3339(String text) {
        if (Instants.parseUsual(text) != null) {
            return true;
        }
        Matcher parts = LOOSE.matcher(text);
        return RFC_3339.matcher(text).matches() && parts.matches() && instant(parts, ZoneOffset.UTC) != null;
    }

    /** Whether {@code at} is the station's own time. */
    public boolean believable() {
        return fault != Fault.IMPLAUSIBLE;
    }

    private static boolean hasZone(Matcher parts) {
        return parts.group(8) != null || parts.group(9) != null;
    }

    private static @Nullable Instant instant(Matcher parts, ZoneId zone) {
        String fraction = requireNonNullElse(parts.group(7), "") + "000";
        int sign = "-".equals(parts.group(9)) ? -1 : 1;
        try {
            // A leap second is read as the second before it.
            int second = number(parts, 6) == 60 ? 59 : number(parts, 6);
            LocalDateTime local = LocalDateTime.of(
                    number(parts, 1),
                    number(parts, 2),
                    number(parts, 3),
                    number(parts, 4),
                    number(parts, 5),
                    second,
                    Integer.parseInt(fraction, 0, 3, 10) * 1_000_000);
            return local.atZone(
                            hasZone(parts)
                                    ? ZoneOffset.ofHoursMinutes(sign * number(parts, 10), sign * number(parts, 11))
                                    : zone)
                    .toInstant();
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
