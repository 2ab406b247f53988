package dev.ampwire.functions.partners;

import static java.util.Objects.requireNonNull;

/** A request to a partner did not succeed. The message is for users, and holds no secret. */
public final class PartnerException extends Exception {
    public static final int UNSUPPORTED_VERSION = 3002;

    private final int httpStatus;
    private final int ocpiStatus;

    public PartnerException(String message) {
        this(message, 0, 0);
    }

    PartnerException(String message, int httpStatus, int ocpiStatus) {
        super(message, null, false, false);
        this.httpStatus = httpStatus;
        this.ocpiStatus = ocpiStatus;
    }

    /** Zero if no answer came. */
    public int httpStatus() {
        return httpStatus;
    }

    /** Zero if the answer had none. */
    public int ocpiStatus() {
        return ocpiStatus;
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
