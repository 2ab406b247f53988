package dev.ampwire.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Exact numbers from outside. Arithmetic on {@code 1e999999999} would never end, so their size is bounded first. */
public final class Decimals {
    /** On either side of the decimal point. */
    public static final int MAX_DIGITS = 60;

    private Decimals() {}

    /** Null for text that is not a number, or not one within bounds. */
    public static @Nullable BigDecimal parse(String text) {
        if (text.length() > 3 * MAX_DIGITS) {
            return null;
        }
        try {
            BigDecimal number = new BigDecimal(text.trim());
            return isBounded(number) ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    public static boolean isBounded(BigDecimal number) {
        return number.scale() <= MAX_DIGITS && (long) number.precision() - number.scale() <= MAX_DIGITS;
    }

    /** Whether every number at any depth is within bounds. */
    public static boolean areBounded(JsonNode json) {
        return json.isNumber()
                ? isBounded(json.decimalValue())
                : json.valueStream().allMatch(Decimals::areBounded);
    }

    /** Whether both are missing, or both have the same value at whatever scale. */
    public static boolean areSame(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return one == null ? other == null : other != null && one.compareTo(other) == 0;
    }

    /** The shortest plain form, so that equal numbers are equal records and print alike. */
    public static BigDecimal plain(BigDecimal number) {
        if (number.scale() == 0) {
            return number;
        }
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    public static @Nullable BigDecimal plainOrNull(@Nullable BigDecimal number) {
        return number == null ? null : plain(number);
    }
}
