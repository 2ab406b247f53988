package dev.ampwire.local.check;

import static java.util.Objects.requireNonNullElse;

/** What was seen when a hop did not work. */
final class HopFailedException extends RuntimeException {
    HopFailedException(String seen) {
        super(seen);
    }

    HopFailedException(String what, Throwable cause) {
        super(
                what + ": "
                        + requireNonNullElse(
                                cause.getMessage(), cause.getClass().getSimpleName()),
                cause);
    }
}
