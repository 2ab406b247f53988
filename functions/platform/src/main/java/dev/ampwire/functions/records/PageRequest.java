package dev.ampwire.functions.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.storage.Range;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks for the items that follow a cursor. */
public record PageRequest(int limit, @Nullable String cursor) {
    public static PageRequest first(int limit) {
        return new PageRequest(limit, null);
    }

    /** Throws {@link IllegalArgumentException} for a cursor that no page gave out. */
    public PageRequest {
        if (cursor != null && !decode(cursor).matches("[ -~]{1,1020}")) {
            throw new IllegalArgumentException("Not a cursor");
        }
    }

    public static String cursorAt(String position) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(position.getBytes(UTF_8));
    }

    /** Where the last page ended. */
    public Optional<String> position() {
        return Optional.ofNullable(cursor).map(PageRequest::decode);
    }

    Range narrow(Range range) {
        return cursor == null ? range : range.after(decode(cursor));
    }

    private static String decode(String cursor) {
        return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
    }
}
