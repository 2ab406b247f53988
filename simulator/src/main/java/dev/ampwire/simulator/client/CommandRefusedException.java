package dev.ampwire.simulator.client;

import dev.ampwire.model.CallError;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Protocol;

/** A command that is answered with a CALLERROR. */
public final class CommandRefusedException extends RuntimeException {
    private final ErrorCode code;

    CommandRefusedException(ErrorCode code, String description) {
        super(description);
        this.code = code;
    }

    public static CommandRefusedException unsupported(String action) {
        return new CommandRefusedException(ErrorCode.NOT_SUPPORTED, "The simulator does not support " + action);
    }

    CallError error(Protocol protocol) {
        return code.error(protocol, String.valueOf(getMessage()));
    }
}
