package dev.ampwire.functions.ocmf;

import dev.ampwire.model.Json;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Finds the text {@code OCMF|payload|signature} in what a station carries. It never throws. */
public final class OcmfText {
    static final String HEADER = "OCMF|";

    /** No wrapped record is shorter, and ordinary sample values are. */
    private static final int MIN_WRAPPED = 24;

    /** Enough for hex around JSON around base64 around XML around base64. */
    private static final int MAX_WRAPPERS = 5;

    private OcmfText() {}

    /**
     * Reads plain text, hex, base64, the JSON of a {@code signedMeterValue}, and transparency XML. Of several records in
     * XML it gives the last. The text can be stored as JSON, and {@link OcmfRecord#parse} finds the same bytes in it.
     */
    public static Optional<String> unwrap(String carried) {
        List<String> all = unwrapAll(carried);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    /** As {@link #unwrap}, with every record that transparency XML holds. */
    public static List<String> unwrapAll(String carried) {
        return within(carried, MAX_WRAPPERS);
    }

    /** Drops white space, the padding of a meter's fixed-size register, and a byte order mark. */
    static String trim(String text) {
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).trim();
    }

    private static List<String> within(String carried, int wrappersLeft) {
        String text = trim(carried);
        if (text.startsWith(HEADER)) {
            return List.of(text);
        }
        if (text.length() < MIN_WRAPPED || wrappersLeft == 0) {
            return List.of();
        }
        List<String> contents = switch (text.charAt(0)) {
            case '{' -> signedMeterData(text);
            case '<' -> TransparencyXml.signedData(text);
            default -> HexOrBase64.decode(text).map(ExactText::of).stream().toList();
        };
        return contents.stream()
                .flatMap(content -> within(content, wrappersLeft - 1).stream())
                .toList();
    }

    private static List<String> signedMeterData(String json) {
        try {
            JsonNode data = Json.parse(json).path("signedMeterData");
            return data.isString() ? List.of(data.asString()) : List.of();
        } catch (JacksonException | NumberFormatException notJson) {
            return List.of();
        }
    }
}
