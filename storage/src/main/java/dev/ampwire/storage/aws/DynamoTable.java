package dev.ampwire.storage.aws;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;

/** The table on DynamoDB. */
public final class DynamoTable implements Table {
    static final String SERVICE = "DynamoDB";

    /** Tells one call's write from every other, even from one with the same content. */
    private static final String WRITE_ID = "w";

    private final DynamoDbClient client;
    private final String name;
    private final Queries queries;

    public DynamoTable(AwsEnvironment aws) {
        this.client = aws.configure(DynamoDbClient.builder(), "DYNAMODB").build();
        this.name = aws.require(Variable.TABLE);
        this.queries = new Queries(client, name);
    }

    @Override
    public Optional<Item> get(Key key) {
        GetItemResponse response = AwsCalls.call(
                SERVICE,
                () -> client.getItem(
                        get -> get.tableName(name).key(ItemCodec.encode(key)).consistentRead(true)));
        return response.hasItem() ? Optional.of(ItemCodec.decode(response.item())) : Optional.empty();
    }

    /**
     * The SDK repeats a request whose answer was lost. Such a repeat must not pass for a conflict, or the caller would
     * apply its update a second time. So the condition also admits this very write, which then changes nothing.
     */
    @Override
    public boolean put(Item item) {
        AttributeValue writeId = newWriteId();
        Map<String, AttributeValue> attributes = new HashMap<>(ItemCodec.encode(item));
        attributes.put(WRITE_ID, writeId);
        boolean first = item.version() == 1;
        PutItemRequest request = PutItemRequest.builder()
                .tableName(name)
                .item(attributes)
                .conditionExpression(
                        (first ? "attribute_not_exists(#version)" : "#version = :before") + " OR #id = :id")
                .expressionAttributeNames(Map.of("#version", ItemCodec.VERSION, "#id", WRITE_ID))
                .expressionAttributeValues(
                        first
                                ? Map.of(":id", writeId)
                                : Map.of(":id", writeId, ":before", ItemCodec.number(item.version() - 1)))
                .build();
        return conditionally(item.key(), item.version(), () -> client.putItem(request));
    }

    @Override
    public void overwrite(Item item) {
        AwsCalls.call(SERVICE, () -> client.putItem(put -> put.tableName(name).item(ItemCodec.encode(item))));
    }

    @Override
    public Pending beginOverwrite(Item item) {
        return BegunCalls.begin(() -> overwrite(item));
    }

    @Override
    public boolean delete(Key key, long version) {
        return conditionally(
                key,
                version + 1,
                () -> client.deleteItem(delete -> delete.tableName(name)
                        .key(ItemCodec.encode(key))
                        .conditionExpression("#version = :version")
                        .expressionAttributeNames(Map.of("#version", ItemCodec.VERSION))
                        .expressionAttributeValues(Map.of(":version", ItemCodec.number(version)))));
    }

    @Override
    public List<Item> query(String partition, Range range, int limit) {
        return queries.byKey(partition, range, limit);
    }

    @Override
    public List<Item> queryInOrder(String partition, Range range, int limit) {
        return queries.inOrder(partition, range, limit);
    }

    @Override
    public List<Item> list(Listing listing, Range range, int limit) {
        return queries.listed(listing, range, limit);
    }

    @Override
    public void forEachDue(Instant until, BiConsumer<Key, Instant> visitor) {
        queries.forEachDue(until, visitor);
    }

    /** It need only differ among the writers of one item at one time, and every byte of it is billed. */
    private static AttributeValue newWriteId() {
        ByteBuffer id =
                ByteBuffer.allocate(Long.BYTES).putLong(UUID.randomUUID().getLeastSignificantBits());
        return AttributeValue.fromB(SdkBytes.fromByteArrayUnsafe(id.array()));
    }

    /**
     * When a repeated request is refused, the first may have succeeded and been overwritten since. That is ruled out only
     * if another writer holds the very version that this write would have taken.
     */
    private boolean conditionally(Key key, long nextVersion, Runnable write) {
        return AwsCalls.call(SERVICE, () -> {
            try {
                write.run();
                return true;
            } catch (ConditionalCheckFailedException e) {
                boolean repeated = requireNonNullElse(e.numAttempts(), 1) > 1;
                if (repeated
                        && get(key).filter(stored -> stored.version() == nextVersion)
                                .isEmpty()) {
                    throw new UnavailableException(
                            "DynamoDB's answer to a write was lost, and the item has changed since", e);
                }
                return false;
            }
        });
    }
}
