package dev.ampwire.functions.records;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** How long events, deliveries, frames and other logs are kept. */
public record Retention(Clock clock, Duration period) {
    /** When an entry that is written now expires. */
    public Instant until() {
        return clock.instant().plus(period);
    }
}
