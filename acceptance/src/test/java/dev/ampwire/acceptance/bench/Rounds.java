package dev.ampwire.acceptance.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects each figure over several rounds, since one round on a shared machine can be far off. */
final class Rounds {
    static final int COUNT = 3;

    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    double add(String measure, double value) {
        figures.computeIfAbsent(measure, name -> new ArrayList<>()).add(value);
        return value;
    }

    double median(String measure) {
        List<Double> sorted = figures.get(measure).stream().sorted().toList();
        return sorted.get(sorted.size() / 2);
    }

    /** Prints each median, with the rounds behind it. */
    void report() {
        figures.forEach((measure, values) -> Benchmark.say(
                measure,
                "%s  (%s)",
                text(median(measure)),
                values.stream().map(Rounds::text).collect(Collectors.joining(", "))));
    }

    private static String text(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 1 ? "%.1f" : "%.3f", value);
    }
}
