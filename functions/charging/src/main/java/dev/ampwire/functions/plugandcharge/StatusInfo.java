package dev.ampwire.functions.plugandcharge;

import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;

/** Tells a station why its request failed. */
record StatusInfo(String reasonCode, String additionalInfo) {
    private static final int MAX_INFO = 500;

    StatusInfo {
        additionalInfo = Text.clip(additionalInfo, MAX_INFO);
    }

    static StatusInfo tooLarge(Protocol protocol, int limit) {
        return new StatusInfo(
                "TooLargeElement",
                "The answer has more than the " + limit + " characters that " + protocol.subprotocol() + " can carry");
    }
}
