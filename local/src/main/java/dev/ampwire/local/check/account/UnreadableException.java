package dev.ampwire.local.check.account;

/** A read of the account that got no usable answer. The message names the call, and never holds a credential. */
public final class UnreadableException extends RuntimeException {
    public enum Reason {
        /** There are none, or AWS does not take them. */
        CREDENTIALS,
        DENIED,
        /** The service's host name does not exist. */
        NO_SUCH_HOST,
        OTHER
    }

    private final Reason reason;

    public UnreadableException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
