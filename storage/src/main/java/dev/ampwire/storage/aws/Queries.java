package dev.ampwire.storage.aws;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.KeysAndAttributes;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.Select;

/** Reads ranges of the table and of its indexes, merging an index's shards. */
record Queries(DynamoDbClient client, String table) {
    private static final int MAX_BATCH_KEYS = 100;

    private record Entry(String position, Key key) {}

    List<Item> byKey(String partition, Range range, int limit) {
        return items(QueryRequest.builder(), partition, TableLayout.SORT, range, limit);
    }

    /** The local index holds keys only, and DynamoDB fetches the rest. */
    List<Item> inOrder(String partition, Range range, int limit) {
        QueryRequest.Builder query =
                QueryRequest.builder().indexName(TableLayout.ORDER.name()).select(Select.ALL_ATTRIBUTES);
        return items(query, partition, TableLayout.ORDER.sort(), range, limit);
    }

    /** The index lags, so an entry counts only if its item still stands where the entry says. */
    List<Item> listed(Listing listing, Range range, int limit) {
        List<Item> found = new ArrayList<>();
        Range rest = range;
        while (found.size() < limit) {
            int wanted = limit - found.size();
            List<Entry> entries = entries(listing, rest, wanted);
            Map<Key, Item> current =
                    fetch(entries.stream().map(Entry::key).distinct().toList());
            for (Entry entry : entries) {
                Item item = current.get(entry.key());
                if (item != null && item.indexes().positionIn(listing).equals(Optional.of(entry.position()))) {
                    found.add(item);
                }
                rest = rest.after(entry.position());
            }
            if (entries.size() < wanted) {
                break;
            }
        }
        return found;
    }

    void forEachDue(Instant until, BiConsumer<Key, Instant> visitor) {
        TableLayout.Index due = TableLayout.DUE;
        for (String shard : TableLayout.shards(due.name(), TableLayout.DUE_SHARDS)) {
            QueryRequest.Builder query = QueryRequest.builder()
                    .tableName(table)
                    .indexName(due.name())
                    .keyConditionExpression("#p = :p AND #s <= :until")
                    .expressionAttributeNames(Map.of("#p", due.partition(), "#s", due.sort()))
                    .expressionAttributeValues(Map.of(
                            ":p", AttributeValue.fromS(shard), ":until", ItemCodec.number(until.toEpochMilli())));
            QueryResponse page;
            do {
                page = next(query);
                page.items().forEach(entry -> visitor.accept(ItemCodec.key(entry), ItemCodec.dueAt(entry)));
            } while (page.hasLastEvaluatedKey());
        }
    }

    private List<Item> items(QueryRequest.Builder query, String partition, String sort, Range range, int limit) {
        return read(query.consistentRead(true), TableLayout.PARTITION, partition, sort, range, limit).stream()
                .map(ItemCodec::decode)
                .toList();
    }

    private List<Entry> entries(Listing listing, Range range, int limit) {
        TableLayout.Index index = TableLayout.listing(listing.slot());
        Comparator<Entry> ascending = Comparator.comparing(Entry::position);
        return AwsCalls.together(
                        TableLayout.shards(listing.name(), TableLayout.LISTING_SHARDS),
                        shard -> read(
                                QueryRequest.builder().indexName(index.name()),
                                index.partition(),
                                shard,
                                index.sort(),
                                range,
                                limit))
                .stream()
                .flatMap(List::stream)
                .map(entry -> new Entry(ItemCodec.text(entry, index.sort()), ItemCodec.key(entry)))
                .sorted(range.descending() ? ascending.reversed() : ascending)
                .limit(limit)
                .toList();
    }

    /** DynamoDB's bounds are inclusive and no longer than a key, so it is asked for slightly more than the range. */
    private List<Map<String, AttributeValue>> read(
            QueryRequest.Builder query,
            String partitionName,
            String partition,
            String sortName,
            Range range,
            int limit) {
        if (range.isEmpty() || limit < 1) {
            return List.of();
        }
        Map<String, AttributeValue> values =
                new HashMap<>(Map.of(":p", AttributeValue.fromS(partition), ":to", bound(range.to())));
        if (!range.from().isEmpty()) {
            values.put(":from", bound(range.from()));
        }
        query.tableName(table)
                .keyConditionExpression(
                        "#p = :p AND #s " + (range.from().isEmpty() ? "<= :to" : "BETWEEN :from AND :to"))
                .expressionAttributeNames(Map.of("#p", partitionName, "#s", sortName))
                .expressionAttributeValues(values)
                .scanIndexForward(!range.descending());
        List<Map<String, AttributeValue>> found = new ArrayList<>();
        QueryResponse page;
        do {
            page = next(query.limit(limit - found.size()));
            for (Map<String, AttributeValue> item : page.items()) {
                if (range.contains(ItemCodec.text(item, sortName))) {
                    found.add(item);
                }
            }
        } while (page.hasLastEvaluatedKey() && found.size() < limit);
        return found;
    }

    /** Reads a page, and moves the query past it. */
    private QueryResponse next(QueryRequest.Builder query) {
        QueryResponse page = AwsCalls.call(DynamoTable.SERVICE, () -> client.query(query.build()));
        query.exclusiveStartKey(page.lastEvaluatedKey());
        return page;
    }

    private Map<Key, Item> fetch(List<Key> keys) {
        return AwsCalls.together(AwsCalls.batches(keys, MAX_BATCH_KEYS), this::fetchBatch).stream()
                .flatMap(List::stream)
                .collect(Collectors.toMap(Item::key, item -> item));
    }

    /** DynamoDB reads at least one key of a batch or fails it, so the loop ends. */
    private List<Item> fetchBatch(List<Key> keys) {
        List<Item> items = new ArrayList<>();
        Map<String, KeysAndAttributes> unread = Map.of(
                table,
                KeysAndAttributes.builder()
                        .keys(keys.stream().map(ItemCodec::encode).toList())
                        .consistentRead(true)
                        .build());
        while (!unread.isEmpty()) {
            Map<String, KeysAndAttributes> wanted = unread;
            BatchGetItemResponse response =
                    AwsCalls.call(DynamoTable.SERVICE, () -> client.batchGetItem(batch -> batch.requestItems(wanted)));
            response.responses().getOrDefault(table, List.of()).forEach(item -> items.add(ItemCodec.decode(item)));
            unread = response.unprocessedKeys();
        }
        return items;
    }

    private static AttributeValue bound(String position) {
        return AttributeValue.fromS(position.substring(0, Math.min(position.length(), Key.MAX_SORT_BYTES)));
    }
}
