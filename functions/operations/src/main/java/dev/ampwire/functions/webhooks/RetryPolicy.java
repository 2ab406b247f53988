package dev.ampwire.functions.webhooks;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * When a failed delivery is tried again. The age that counts is the sum of the waits, so time for which Ampwire was down
 * or the endpoint was paused uses up no retries.
 */
record RetryPolicy(WebhookFormat format, Duration interval, Duration maxAge) {
    private static final Duration LONGEST_BACKOFF = Duration.ofHours(10);

    static RetryPolicy of(Webhook.Options options) {
        Optional<Webhook.Retry> retry = Optional.ofNullable(options.retry());
        return new RetryPolicy(
                options.format(),
                retry.map(Webhook.Retry::intervalSeconds)
                        .map(Duration::ofSeconds)
                        .orElse(options.format().interval),
                retry.map(Webhook.Retry::maxAgeSeconds).map(Duration::ofSeconds).orElse(options.format().maxAge));
    }

    /**
     * Empty when it is time to give up.
     *
     * @param failures how many tries have failed, this one included
     * @param asked the endpoint's {@code Retry-After}
     */
    Optional<Duration> nextWait(int failures, Duration waited, Optional<Duration> asked) {
        Duration left = maxAge.minus(waited);
        if (left.compareTo(interval) < 0) {
            return Optional.empty();
        }
        if (format != WebhookFormat.STANDARD) {
            return Optional.of(interval);
        }
        long backoff = Math.min(
                interval.toMillis() << Math.min(failures - 1, 20),
                Math.max(interval.toMillis(), LONGEST_BACKOFF.toMillis()));
        long jittered = backoff + ThreadLocalRandom.current().nextLong(backoff / 4 + 1);
        return Optional.of(Duration.ofMillis(Math.min(
                left.toMillis(),
                Math.max(jittered, asked.map(Duration::toMillis).orElse(0L)))));
    }

    /** Reads seconds or an HTTP date. */
    static Optional<Duration> retryAfter(@Nullable String header, Instant now) {
        try {
            return Optional.ofNullable(header)
                    .map(String::trim)
                    .map(text -> text.matches("\\d{1,9}")
                            ? Duration.ofSeconds(Long.parseLong(text))
                            : Duration.between(
                                    now,
                                    ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                            .toInstant()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
