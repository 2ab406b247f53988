package dev.ampwire.functions.partners;

import dev.ampwire.functions.api.WaitingRoom;
import dev.ampwire.functions.web.Problem;
import java.util.function.Supplier;

/** Bounds the HTTP requests that wait for a partner's server, which can take all of a handshake's time to answer. */
public record HandshakeLimiter(WaitingRoom waitingRoom) {
    /** Throws a {@link Problem}, with nothing done, if too many are under way. */
    public <T> T run(Supplier<T> handshake) {
        return waitingRoom
                .admit(WaitingRoom.Purpose.HANDSHAKE, handshake)
                .orElseThrow(() -> new Problem(503, "Too many handshakes are under way. Try again."));
    }
}
