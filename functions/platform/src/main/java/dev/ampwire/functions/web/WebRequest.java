package dev.ampwire.functions.web;

import dev.ampwire.model.Percent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An HTTP request, from API Gateway or the embedded server.
 *
 * @param rawPath still percent-encoded, though API Gateway has taken one layer of that off. See {@link PathIds}
 * @param rawQuery still percent-encoded; empty if there is none
 * @param headers by lower-case name, with repeated ones joined by commas and cookies in {@code cookie}
 */
public record WebRequest(
        String method,
        String rawPath,
        String rawQuery,
        Map<String, String> headers,
        byte[] body,
        String sourceAddress) {
    /** What fits Lambda's 6 MB event as Base64. */
    public static final int MAX_BODY_BYTES = 4 * 1024 * 1024;

    public Optional<String> header(String lowerCaseName) {
        return Optional.ofNullable(headers.get(lowerCaseName));
    }

    /** The path's segments, decoded, without empty ones. */
    public List<String> segments() {
        return Arrays.stream(rawPath.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(Percent::decode)
                .toList();
    }

    /** The query's parameters, decoded. Of a repeated one, the last counts. */
    public Map<String, String> query() {
        return form(rawQuery);
    }

    /** The same for a form's body. */
    public static Map<String, String> form(String encoded) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : encoded.replace('+', ' ').split("&", -1)) {
            String[] sides = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.put(Percent.decode(sides[0]), sides.length == 2 ? Percent.decode(sides[1]) : "");
            }
        }
        return parameters;
    }
}
