package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When a session ran.
 *
 * @param endedAt null while it is open
 * @param until its end, or while it is open the latest time that is known of it
 * @param clockInDoubt whether these are only the likeliest times
 */
public record Period(Instant startedAt, @Nullable Instant endedAt, Instant until, boolean clockInDoubt) {
    /** How far a reading or a status can be from the time that it is stamped with. */
    public static final Duration SLACK = Duration.ofMinutes(1);

    static Period ended(Instant from, Instant to, boolean clockInDoubt) {
        return new Period(from, to, to, clockInDoubt);
    }

    public Duration duration() {
        return Duration.between(startedAt, until);
    }

    Period plus(Duration offset) {
        return new Period(
                startedAt.plus(offset),
                endedAt == null ? null : endedAt.plus(offset),
                until.plus(offset),
                clockInDoubt);
    }

    static Instant latest(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }

    static Instant earliest(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }
}
