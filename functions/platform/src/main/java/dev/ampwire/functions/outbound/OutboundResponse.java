package dev.ampwire.functions.outbound;

import java.util.Map;

/**
 * What another host answered.
 *
 * @param headers by lower-case name
 * @param cutOff whether the body was longer than the request allowed
 */
public record OutboundResponse(int status, Map<String, String> headers, byte[] body, boolean cutOff) {
    public boolean isSuccess() {
        return status / 100 == 2;
    }
}
