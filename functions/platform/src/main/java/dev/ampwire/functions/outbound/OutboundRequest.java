package dev.ampwire.functions.outbound;

import java.time.Duration;
import java.util.Map;

/**
 * A request to another host.
 *
 * @param timeout for the whole exchange
 * @param maxResponseBytes what is read of the response; the rest is dropped
 * @param plainAllowed whether the protocol in use, such as OCSP, goes over plain HTTP
 */
public record OutboundRequest(
        String method,
        String url,
        Map<String, String> headers,
        byte[] body,
        Duration timeout,
        int maxResponseBytes,
        boolean plainAllowed) {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(15);
    public static final int DEFAULT_RESPONSE_BYTES = 1024 * 1024;

    public OutboundRequest(String method, String url, Map<String, String> headers, byte[] body) {
        this(method, url, headers, body, DEFAULT_TIMEOUT, DEFAULT_RESPONSE_BYTES, false);
    }

    public OutboundRequest within(Duration deadline) {
        return new OutboundRequest(method, url, headers, body, deadline, maxResponseBytes, plainAllowed);
    }

    public OutboundRequest reading(int maxBytes) {
        return new OutboundRequest(method, url, headers, body, timeout, maxBytes, plainAllowed);
    }

    public OutboundRequest allowingPlainHttp() {
        return new OutboundRequest(method, url, headers, body, timeout, maxResponseBytes, true);
    }
}
