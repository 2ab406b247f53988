package dev.ampwire.functions.aws;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.aws.ItemCodec;
import dev.ampwire.storage.aws.TableLayout;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Adds up what DynamoDB would bill for the items that are written to any table. A write that loses to another is left out. */
final class DynamoBill {
    private static final int WRITE_UNIT = 1024;
    private static final int BYTES_PER_STORED_ITEM = 100;
    private static final int WRITE_ID_BYTES = 9;

    private final Map<Key, Map<String, AttributeValue>> stored = new HashMap<>();
    private final Map<String, Integer> writeUnits = new TreeMap<>();
    private int keptBytes;
    private int expiringBytes;

    Table watching(Table table) {
        return (Table) Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (self, method, arguments) -> {
                    Object result = method.invoke(table, arguments);
                    if (arguments[0] instanceof Item item && !Objects.equals(result, false)) {
                        add(item);
                    }
                    return result;
                });
    }

    /** By kind, and {@code indexes}. */
    synchronized Map<String, Integer> writeUnits() {
        return new TreeMap<>(writeUnits);
    }

    synchronized int keptBytes() {
        return keptBytes;
    }

    synchronized int expiringBytes() {
        return expiringBytes;
    }

    synchronized void reset() {
        writeUnits.clear();
        keptBytes = 0;
        expiringBytes = 0;
    }

    private synchronized void add(Item item) {
        Map<String, AttributeValue> after = ItemCodec.encode(item);
        Map<String, AttributeValue> before = Objects.requireNonNullElse(stored.put(item.key(), after), Map.of());
        writeUnits.merge(
                item.kind(), (Math.max(size(before), size(after)) + WRITE_UNIT - 1) / WRITE_UNIT, Integer::sum);
        Stream.concat(Stream.of(TableLayout.ORDER), TableLayout.globalIndexes().stream())
                .filter(index -> Stream.of(index.partition(), index.sort())
                        .anyMatch(name -> !Objects.equals(before.get(name), after.get(name))))
                .flatMap(index -> Stream.of(before, after).filter(image -> image.containsKey(index.sort())))
                .forEach(image -> writeUnits.merge("indexes", 1, Integer::sum));
        int growth = size(after) - (before.isEmpty() ? -BYTES_PER_STORED_ITEM : size(before));
        if (item.indexes().expiresAt() == null) {
            keptBytes += growth;
        } else {
            expiringBytes += growth;
        }
    }

    private static int size(Map<String, AttributeValue> item) {
        return item.isEmpty()
                ? 0
                : WRITE_ID_BYTES
                        + item.entrySet().stream()
                                .mapToInt(attribute -> attribute.getKey().length() + size(attribute.getValue()))
                                .sum();
    }

    private static int size(AttributeValue value) {
        if (value.b() != null) {
            return value.b().asByteArray().length;
        }
        return value.n() != null ? (value.n().length() + 1) / 2 + 1 : value.s().length();
    }
}
