package dev.ampwire.functions.metering;

import java.util.Comparator;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Merges two reports of one fact, so that their order does not matter. */
public final class Merging {
    private Merging() {}

    public static <T> @Nullable T least(@Nullable T a, @Nullable T b, Comparator<T> order) {
        return a == null ? b : b == null || order.compare(a, b) <= 0 ? a : b;
    }

    public static <T> @Nullable T both(@Nullable T a, @Nullable T b, BinaryOperator<T> merge) {
        return a == null ? b : b == null ? a : merge.apply(a, b);
    }
}
