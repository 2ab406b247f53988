package dev.ampwire.functions.ports;

import java.time.Duration;
import java.util.List;

/** Delivers short texts to the queue function after a delay: at least once, in any order, and again if it fails. */
public interface DelayQueue {
    Duration MAX_DELAY = Duration.ofMinutes(15);

    /** Throws {@link IllegalArgumentException} for a delay that SQS would refuse. */
    record Entry(String body, int delaySeconds) {
        public Entry {
            if (delaySeconds < 0 || delaySeconds > MAX_DELAY.toSeconds()) {
                throw new IllegalArgumentException("A delay is 0 to " + MAX_DELAY.toSeconds() + " seconds");
            }
        }
    }

    /** Returns once all entries are durable, and throws {@link UnavailableException} otherwise. */
    void send(List<Entry> entries);
}
