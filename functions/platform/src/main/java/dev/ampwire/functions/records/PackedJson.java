package dev.ampwire.functions.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Packing;
import java.util.Base64;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.SerializedString;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.util.RawValue;

/** JSON from outside as part of a record: as it is when small, and gzipped when it might not fit an item. */
public record PackedJson(@Nullable JsonNode plain, @Nullable String gzip) {
    private static final int MAX_PLAIN_BYTES = 8 * 1024;

    public static PackedJson of(Object value) {
        return pack(Json.bytes(value), Json::parse);
    }

    /** For a record that is stored and not looked at, which saves parsing what will only be written again. */
    public static PackedJson ofText(byte[] json) {
        return pack(json, bytes -> Json.MAPPER.getNodeFactory().rawValueNode(new RawValue(new EncodedText(bytes))));
    }

    private static PackedJson pack(byte[] bytes, Function<byte[], JsonNode> plain) {
        return bytes.length <= MAX_PLAIN_BYTES
                ? new PackedJson(plain.apply(bytes), null)
                : new PackedJson(null, Base64.getEncoder().encodeToString(Packing.gzip(bytes)));
    }

    public JsonNode json() {
        return gzip == null
                ? requireNonNull(plain)
                : Json.parse(Packing.gunzip(Base64.getDecoder().decode(gzip)));
    }

    /** Whether this leaves room in an item for the rest of a record, and for an event's envelope. */
    public boolean fits(int maxBytes) {
        return gzip == null || gzip.length() <= maxBytes;
    }

    /** Is written by copying its bytes. */
    private static final class EncodedText extends SerializedString {
        private static final long serialVersionUID = 1;

        EncodedText(byte[] utf8) {
            super(new String(utf8, UTF_8));
            _unquotedUTF8Ref = utf8;
        }
    }
}
