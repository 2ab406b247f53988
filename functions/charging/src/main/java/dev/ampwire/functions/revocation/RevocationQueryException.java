package dev.ampwire.functions.revocation;

import static java.util.Objects.requireNonNull;

/** A certificate's status could not be learnt. The message says why, in users' terms. */
public final class RevocationQueryException extends Exception {
    RevocationQueryException(String message) {
        super(message);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
