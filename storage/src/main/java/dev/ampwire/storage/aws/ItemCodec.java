package dev.ampwire.storage.aws;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Maps items to DynamoDB's attributes and back. */
public final class ItemCodec {
    static final String VERSION = "version";
    private static final String KIND = "kind";
    private static final String WRITTEN_AT = "writtenAt";

    private ItemCodec() {}

    public static Map<String, AttributeValue> encode(Item item) {
        Map<String, AttributeValue> attributes = new HashMap<>(encode(item.key()));
        attributes.put(VERSION, number(item.version()));
        attributes.put(KIND, AttributeValue.fromS(item.kind()));
        attributes.put(WRITTEN_AT, number(item.writtenAt().toEpochMilli()));
        attributes.putAll(BodyCodec.encode(item));
        if (item.watched()) {
            attributes.put(TableLayout.WATCHED, AttributeValue.fromS(TableLayout.WATCHED_VALUE));
        }
        Indexes indexes = item.indexes();
        if (indexes.order() != null) {
            attributes.put(TableLayout.ORDER.sort(), AttributeValue.fromS(indexes.order()));
        }
        for (Indexes.Place place : indexes.places()) {
            TableLayout.Index index = TableLayout.listing(place.listing().slot());
            String shard = TableLayout.shardOf(item.key(), place.listing().name(), TableLayout.LISTING_SHARDS);
            attributes.put(index.partition(), AttributeValue.fromS(shard));
            attributes.put(index.sort(), AttributeValue.fromS(place.position()));
        }
        if (indexes.dueAt() != null) {
            String shard = TableLayout.shardOf(item.key(), TableLayout.DUE.name(), TableLayout.DUE_SHARDS);
            attributes.put(TableLayout.DUE.partition(), AttributeValue.fromS(shard));
            attributes.put(TableLayout.DUE.sort(), number(indexes.dueAt().toEpochMilli()));
        }
        if (indexes.expiresAt() != null) {
            attributes.put(TableLayout.EXPIRES_AT, number(indexes.expiresAt().getEpochSecond()));
        }
        return attributes;
    }

    public static Item decode(Map<String, AttributeValue> attributes) {
        AttributeValue order = attributes.get(TableLayout.ORDER.sort());
        Indexes indexes = new Indexes(
                order == null ? null : order.s(),
                places(attributes),
                attributes.containsKey(TableLayout.DUE.sort()) ? dueAt(attributes) : null,
                attributes.containsKey(TableLayout.EXPIRES_AT)
                        ? Instant.ofEpochSecond(number(attributes, TableLayout.EXPIRES_AT))
                        : null);
        Key key = key(attributes);
        BodyCodec.Body body = BodyCodec.decode(key, attributes);
        return new Item(
                key,
                number(attributes, VERSION),
                text(attributes, KIND),
                body.format(),
                Instant.ofEpochMilli(number(attributes, WRITTEN_AT)),
                attributes.containsKey(TableLayout.WATCHED),
                indexes,
                body.bytes());
    }

    static Map<String, AttributeValue> encode(Key key) {
        return Map.of(
                TableLayout.PARTITION, AttributeValue.fromS(key.partition()),
                TableLayout.SORT, AttributeValue.fromS(key.sort()));
    }

    static Key key(Map<String, AttributeValue> attributes) {
        return new Key(text(attributes, TableLayout.PARTITION), text(attributes, TableLayout.SORT));
    }

    static Instant dueAt(Map<String, AttributeValue> attributes) {
        return Instant.ofEpochMilli(number(attributes, TableLayout.DUE.sort()));
    }

    static String text(Map<String, AttributeValue> attributes, String name) {
        return required(attributes, name).s();
    }

    static AttributeValue number(long value) {
        return AttributeValue.fromN(Long.toString(value));
    }

    static long number(Map<String, AttributeValue> attributes, String name) {
        return Long.parseLong(required(attributes, name).n());
    }

    private static List<Indexes.Place> places(Map<String, AttributeValue> attributes) {
        List<Indexes.Place> places = new ArrayList<>();
        for (int slot = 0; slot < Listing.SLOTS; slot++) {
            TableLayout.Index index = TableLayout.listing(slot);
            if (attributes.containsKey(index.partition())) {
                String shard = text(attributes, index.partition());
                places.add(new Listing(slot, shard.substring(0, shard.lastIndexOf('#')))
                        .at(text(attributes, index.sort())));
            }
        }
        return List.copyOf(places);
    }

    static AttributeValue required(Map<String, AttributeValue> attributes, String name) {
        AttributeValue value = attributes.get(name);
        if (value == null) {
            throw new IllegalArgumentException("The item lacks the attribute " + name);
        }
        return value;
    }
}
