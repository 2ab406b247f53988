package dev.ampwire.acceptance.bench;

import dev.ampwire.acceptance.harness.ServeProcess;
import java.util.Locale;

/** Measures the figures of docs/performance.md. The arguments name the parts to run. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] parts) throws Exception {
        System.getProperties().putIfAbsent(ServeProcess.LAUNCHED, "true");
        say("machine", "%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
        for (String part : parts) {
            switch (part) {
                case "rate" -> Throughput.measure(false);
                case "scale" -> Throughput.measure(true);
                case "crowd" -> Crowd.measure();
                case "priming" -> ColdStart.measure();
                case "cost" -> Cost.measure();
                default ->
                    throw new IllegalArgumentException(
                            "The parts are rate, scale, crowd, priming and cost, not " + part);
            }
        }
        System.exit(0);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void say(String measure, String format, Object... values) {
        System.out.printf(Locale.ROOT, "%-60s%s%n", measure, String.format(Locale.ROOT, format, values));
    }
}
