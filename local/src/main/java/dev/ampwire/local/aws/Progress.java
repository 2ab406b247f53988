package dev.ampwire.local.aws;

import java.io.PrintStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Says how far a copy is, at most every two seconds. */
final class Progress {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final PrintStream out;
    private final Clock clock;
    private final long total;
    private Instant next = Instant.MIN;

    /** @param total may be an estimate, or 0 if there is none */
    Progress(PrintStream out, Clock clock, long total) {
        this.out = out;
        this.clock = clock;
        this.total = total;
    }

    void reached(long copied) {
        if (clock.instant().isAfter(next)) {
            next = clock.instant().plus(PERIOD);
            out.printf(
                    Locale.ROOT,
                    "Copied %,d records%s%n",
                    copied,
                    total > 0 && copied <= total ? " (" + 100 * copied / total + "%)" : "");
        }
    }
}
