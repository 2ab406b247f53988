package dev.ampwire.functions.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Percent;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Range;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Builds the printable ASCII of which keys, positions and derived ids are made. */
public final class Keys {
    private static final int TIME_DIGITS = 15;
    private static final int MAX_PART = 255;

    private Keys() {}

    /** Joins parts with slashes, escaped so that users' text cannot pass for several parts. */
    public static String path(String... parts) {
        String[] escaped = new String[parts.length];
        Arrays.setAll(escaped, i -> Percent.encode(parts[i]));
        return String.join("/", escaped);
    }

    /** The partition that holds one station's records of one kind. */
    public static String of(String kind, StationRef station) {
        return path(kind, station.tenant(), station.id());
    }

    /** Sorts as time does, to the millisecond. Times before 1970 sort as 1970. */
    public static String time(Instant time) {
        return number(Math.max(0, time.toEpochMilli()));
    }

    /** Sorts as numbers from 0 do. */
    public static String number(long number) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, TIME_DIGITS - digits.length())) + digits;
    }

    /** The positions that start with the prefix and go on with a time from {@code from} and before {@code to}. */
    public static Range between(String prefix, @Nullable Instant from, @Nullable Instant to) {
        Range all = Range.prefix(prefix);
        return new Range(
                from == null ? all.from() : prefix + time(from), to == null ? all.to() : prefix + time(to), false);
    }

    /** An id of 32 hexadecimal digits that follows from its parts, which makes a repeated write harmless. */
    public static String digest(String... parts) {
        return digest(path(parts).getBytes(UTF_8));
    }

    public static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Like {@link #digest}, as the positive 31-bit number that OCPP's ids are. */
    public static int positiveInt(String... parts) {
        return (int) (Long.parseLong(digest(parts), 0, 12, 16) % Integer.MAX_VALUE) + 1;
    }

    /** Text of any length as one part of a key. Where it would be too long, its end is a digest. */
    public static String bounded(String text) {
        String escaped = path(text);
        return escaped.length() <= MAX_PART ? escaped : escaped.substring(0, MAX_PART) + digest(escaped);
    }

    public static String randomId() {
        return UUID.randomUUID().toString();
    }
}
