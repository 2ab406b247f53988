package dev.ampwire.functions.calls;

import static java.util.Objects.requireNonNull;

import dev.ampwire.model.CallError;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Protocol;

/** Ends a call with a CALLERROR. */
public final class Refusal extends RuntimeException {
    private final ErrorCode code;

    public Refusal(ErrorCode code, String description) {
        super(description, null, false, false);
        this.code = code;
    }

    public String description() {
        return requireNonNull(getMessage());
    }

    public CallError error(Protocol protocol) {
        return code.error(protocol, description());
    }
}
