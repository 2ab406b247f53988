package dev.ampwire.functions.outbox;

import java.time.Duration;
import java.time.Instant;

/** Whom an outbox is for, as things stand now. */
public interface Recipient {
    /** The longest that {@link #deliver} may take. */
    Duration LONGEST_ROUND = Duration.ofSeconds(12);

    /** Whether it has been deleted. Its rounds then discard what waits for it, due or not. */
    boolean isGone();

    /** Whether its outbox is left alone until it is scheduled again. */
    boolean isPaused();

    /** Makes one pass over what is due, and returns whether anything was. */
    boolean deliver(Instant now);
}
