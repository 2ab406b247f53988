package dev.ampwire.storage.aws;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.util.Map;
import java.util.Set;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Stores an item's body and format in one of three ways: as it is, with zlib, or with zlib and a dictionary.
 *
 * <p>The last stores the dictionary's edition as the hundreds of the format. A release that lacks the edition then takes
 * the item for one of a later format: it reports an outage, and does not write to it.
 */
final class BodyCodec {
    private static final String FORMAT = "format";
    private static final String BODY = "body";

    /** Stands in for the body where zlib makes that smaller. */
    private static final String DEFLATED = "zbody";

    private static final int FORMATS_PER_EDITION = 100;

    /** What each charge writes. The bridge reads stations and certificates without a look at the format, so those cannot join. */
    private static final Set<String> DICTIONARY_KINDS = Set.of(
            "session", "samples", "frames", "event", "ledger", "cdr", "board", "history", "day-page", "counted-charge");

    record Body(int format, byte[] bytes) {}

    private BodyCodec() {}

    static Map<String, AttributeValue> encode(Item item) {
        if (DICTIONARY_KINDS.contains(item.kind()) && item.format() < FORMATS_PER_EDITION) {
            return attributes(
                    DictionaryDeflation.EDITION * FORMATS_PER_EDITION + item.format(),
                    BODY,
                    DictionaryDeflation.deflate(item.key(), item.body()));
        }
        byte[] deflated = Deflation.deflate(item.body());
        return deflated.length < item.body().length
                ? attributes(item.format(), DEFLATED, deflated)
                : attributes(item.format(), BODY, item.body());
    }

    static Body decode(Key key, Map<String, AttributeValue> attributes) {
        int format = Math.toIntExact(ItemCodec.number(attributes, FORMAT));
        if (attributes.containsKey(DEFLATED)) {
            return new Body(format, Deflation.inflate(bytes(attributes, DEFLATED)));
        }
        byte[] stored = bytes(attributes, BODY);
        return format / FORMATS_PER_EDITION == DictionaryDeflation.EDITION
                ? new Body(format % FORMATS_PER_EDITION, DictionaryDeflation.inflate(key, stored))
                : new Body(format, stored);
    }

    private static Map<String, AttributeValue> attributes(int format, String name, byte[] body) {
        return Map.of(FORMAT, ItemCodec.number(format), name, AttributeValue.fromB(SdkBytes.fromByteArrayUnsafe(body)));
    }

    private static byte[] bytes(Map<String, AttributeValue> attributes, String name) {
        return ItemCodec.required(attributes, name).b().asByteArray();
    }
}
