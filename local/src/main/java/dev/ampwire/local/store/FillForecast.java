package dev.ampwire.local.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells from its recent fall how long the room on a disk will last. */
final class FillForecast {
    /** Each half has a whole day and night. */
    private static final Duration WINDOW = Duration.ofDays(2);

    private static final Duration SHORTEST = Duration.ofHours(1);

    private final List<Reading> readings = new ArrayList<>();

    private record Reading(Instant at, long room) {}

    void add(Instant at, long room) {
        readings.removeIf(reading ->
                reading.at().isBefore(at.minus(WINDOW)) || !reading.at().isBefore(at));
        readings.add(new Reading(at, room));
    }

    /** Empty if the room does not fall, or has not been watched for long enough. */
    Optional<Duration> timeLeft() {
        if (readings.size() < 3) {
            return Optional.empty();
        }
        Reading first = readings.get(0);
        Reading middle = readings.get(readings.size() / 2);
        Reading last = readings.get(readings.size() - 1);
        // The slower half counts, so that one large file is not taken for a trend.
        double rate = Math.min(bytesPerSecond(first, middle), bytesPerSecond(middle, last));
        return rate <= 0 || last.at().isBefore(first.at().plus(SHORTEST))
                ? Optional.empty()
                : Optional.of(Duration.ofSeconds((long) (last.room() / rate)));
    }

    private static double bytesPerSecond(Reading from, Reading to) {
        return 1000.0
                * (from.room() - to.room())
                / Math.max(1, Duration.between(from.at(), to.at()).toMillis());
    }
}
