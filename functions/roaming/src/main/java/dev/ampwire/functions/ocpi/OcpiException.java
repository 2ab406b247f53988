package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.web.Problem;

/** Ends a partner's request with an OCPI status that is not success. */
public final class OcpiException extends RuntimeException {
    public static final int UNKNOWN_LOCATION = 2003;
    public static final int UNKNOWN_TOKEN = 2004;

    static final int CLIENT_ERROR = 2000;
    static final int INVALID_PARAMETERS = 2001;
    static final int SERVER_ERROR = 3000;
    static final int CLIENT_API_UNUSABLE = 3001;

    private final int httpStatus;
    private final int ocpiStatus;

    public OcpiException(int httpStatus, int ocpiStatus, String message) {
        super(message, null, false, false);
        this.httpStatus = httpStatus;
        this.ocpiStatus = ocpiStatus;
    }

    /** OCPI forbids an HTTP error for JSON that is merely invalid. */
    static OcpiException of(Problem problem) {
        return new OcpiException(
                problem.status() == 422 ? 200 : problem.status(),
                problem.status() == 422 || problem.status() == 400
                        ? INVALID_PARAMETERS
                        : problem.status() == 503 ? SERVER_ERROR : CLIENT_ERROR,
                problem.detail());
    }

    int httpStatus() {
        return httpStatus;
    }

    int ocpiStatus() {
        return ocpiStatus;
    }
}
