package dev.ampwire.functions.sessions;

import java.time.Duration;
import java.time.Instant;

/**
 * The wait for a 2.x transaction's missing events.
 *
 * @param asked how often its station has been asked whether it still has messages queued
 * @param queued whether its latest answer was yes
 */
public record MissingEventWait(Instant since, int asked, boolean queued) {
    private static final Duration LONGEST = Duration.ofDays(1);

    boolean isWorthWaitingFor(Instant now) {
        return queued && now.isBefore(since.plus(LONGEST));
    }
}
