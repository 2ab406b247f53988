package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a session's record keeps of its samples. All of them are in its sample log.
 *
 * @param register the energy register in Wh, by time. It is thinned to the first reading in each bucket of time, plus the
 *     first and last few, which gives the same result in whatever order the readings come
 * @param bucketMillis a power of two that grows with the session's length
 * @param opening the earliest register reading marked {@code Transaction.Begin}
 */
public record Readings(
        List<Reading> register,
        long bucketMillis,
        @Nullable Reading opening,
        @Nullable Reading firstSoc,
        @Nullable Reading lastSoc,
        @Nullable Reading lastPower,
        @Nullable BigDecimal peakPowerW) {
    public static final Readings NONE = new Readings(List.of(), 1, null, null, null, null, null);

    private static final int MAX_BUCKETS = 96;
    private static final int KEPT_FIRST = 2;
    private static final int KEPT_LAST = 6;

    /**
     * What one message says.
     *
     * @param openings the register readings that are marked as the beginning
     */
    public static Readings of(List<Reading> register, List<Reading> openings, List<Reading> soc, List<Reading> power) {
        return NONE.merge(new Readings(
                register,
                1,
                first(openings),
                first(soc),
                last(soc),
                last(power),
                power.stream()
                        .map(Reading::value)
                        .max(Comparator.naturalOrder())
                        .orElse(null)));
    }

    public Readings merge(Readings other) {
        List<Reading> all = new ArrayList<>(register);
        all.addAll(other.register);
        all.sort(Reading.ORDER);
        all = withoutRepeats(all);
        long width = Math.max(bucketMillis, other.bucketMillis);
        while (buckets(all, width) > MAX_BUCKETS) {
            width *= 2;
        }
        List<Reading> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (i < KEPT_FIRST
                    || i >= all.size() - KEPT_LAST
                    || all.get(i).millis() / width != all.get(i - 1).millis() / width) {
                kept.add(all.get(i));
            }
        }
        return new Readings(
                kept,
                width,
                Merging.least(opening, other.opening, Reading.ORDER),
                Merging.least(firstSoc, other.firstSoc, Reading.ORDER),
                Merging.least(lastSoc, other.lastSoc, Reading.ORDER.reversed()),
                Merging.least(lastPower, other.lastPower, Reading.ORDER.reversed()),
                Merging.least(peakPowerW, other.peakPowerW, Comparator.reverseOrder()));
    }

    /** An undated reading gets a new time whenever it is sent again. */
    private static List<Reading> withoutRepeats(List<Reading> sorted) {
        List<Reading> kept = new ArrayList<>(sorted.size());
        Set<BigDecimal> undated = new HashSet<>();
        Reading last = null;
        for (Reading reading : sorted) {
            if (reading.dated()
                    ? last == null || Reading.ORDER.compare(last, reading) != 0
                    : undated.add(reading.value())) {
                kept.add(reading);
            }
            last = reading;
        }
        return kept;
    }

    private static long buckets(List<Reading> readings, long width) {
        return readings.size() <= MAX_BUCKETS
                ? readings.size()
                : readings.stream()
                        .mapToLong(reading -> reading.millis() / width)
                        .distinct()
                        .count();
    }

    private static @Nullable Reading first(List<Reading> readings) {
        return readings.isEmpty() ? null : Collections.min(readings, Reading.ORDER);
    }

    private static @Nullable Reading last(List<Reading> readings) {
        return readings.isEmpty() ? null : Collections.max(readings, Reading.ORDER);
    }
}
