package dev.ampwire.storage.aws;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.waiters.Waiter;
import software.amazon.awssdk.core.waiters.WaiterAcceptor;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** Reads and writes a whole table, for a move to or from a data folder. No function has the permission to. */
public final class DynamoBulk {
    private static final int MAX_BATCH_ITEMS = 25;
    private static final int MAX_PAGE_ITEMS = 1000;

    /** About two minutes of throttling, in which an on-demand table grows. */
    private static final int MAX_ATTEMPTS = 60;

    private final DynamoDbClient client;
    private final String name;

    /** @param last where the next page begins, or null after the last */
    public record Page(List<Item> items, @Nullable Key last) {}

    public DynamoBulk(AwsEnvironment aws) {
        this.client = aws.configure(DynamoDbClient.builder(), "DYNAMODB").build();
        this.name = aws.require(Variable.TABLE);
    }

    /** In the table's own order, and consistently. */
    public Page after(@Nullable Key last) {
        ScanResponse page = AwsCalls.call(
                DynamoTable.SERVICE,
                () -> client.scan(scan -> scan.tableName(name)
                        .consistentRead(true)
                        .limit(MAX_PAGE_ITEMS)
                        .exclusiveStartKey(last == null ? null : ItemCodec.encode(last))));
        return new Page(
                page.items().stream().map(ItemCodec::decode).toList(),
                page.lastEvaluatedKey().isEmpty() ? null : ItemCodec.key(page.lastEvaluatedKey()));
    }

    /** Stores the items as they are, whatever is there. */
    public void store(List<Item> items) {
        AwsCalls.together(AwsCalls.batches(items, MAX_BATCH_ITEMS), this::storeBatch);
    }

    /** A batch can be throttled in part under HTTP 200, or as a whole. */
    private Object storeBatch(List<Item> items) {
        List<WriteRequest> unwritten = new ArrayList<>(items.stream()
                .map(item -> WriteRequest.builder()
                        .putRequest(put -> put.item(ItemCodec.encode(item)))
                        .build())
                .toList());
        return AwsCalls.call(
                DynamoTable.SERVICE,
                () -> Waiter.builder(Boolean.class)
                        .addAcceptor(WaiterAcceptor.successOnResponseAcceptor(done -> done))
                        .addAcceptor(WaiterAcceptor.retryOnResponseAcceptor(done -> true))
                        .addAcceptor(WaiterAcceptor.retryOnExceptionAcceptor(failure ->
                                failure instanceof AwsServiceException refusal && refusal.isThrottlingException()))
                        .overrideConfiguration(patience -> patience.maxAttempts(MAX_ATTEMPTS)
                                .backoffStrategyV2(
                                        BackoffStrategy.exponentialDelay(Duration.ofMillis(50), Duration.ofSeconds(4))))
                        .build()
                        .run(() -> {
                            List<WriteRequest> left = client.batchWriteItem(
                                            batch -> batch.requestItems(Map.of(name, unwritten)))
                                    .unprocessedItems()
                                    .getOrDefault(name, List.of());
                            unwritten.clear();
                            unwritten.addAll(left);
                            return left.isEmpty();
                        }));
    }
}
