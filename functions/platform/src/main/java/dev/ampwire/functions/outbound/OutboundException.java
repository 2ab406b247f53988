package dev.ampwire.functions.outbound;

import static java.util.Objects.requireNonNull;

/** No answer came. The message says why in users' terms, and holds no path, query or header. */
public final class OutboundException extends Exception {
    OutboundException(String message) {
        super(message);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
