package dev.ampwire.functions.web;

import dev.ampwire.model.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** A whole HTTP response. Lambda cannot stream one, and takes at most 6 MB. */
public record WebResponse(int status, Map<String, String> headers, byte[] body) {
    public static final WebResponse NO_CONTENT = new WebResponse(204, Map.of(), new byte[0]);

    public static WebResponse of(int status, String contentType, byte[] body) {
        return new WebResponse(
                status,
                Map.of("Content-Type", contentType, "X-Content-Type-Options", "nosniff", "Cache-Control", "no-store"),
                body);
    }

    public static WebResponse json(int status, Object value) {
        return of(status, "application/json", Json.bytes(value));
    }

    public WebResponse with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new WebResponse(status, more, body);
    }
}
