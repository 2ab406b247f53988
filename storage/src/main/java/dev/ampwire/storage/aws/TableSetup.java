package dev.ampwire.storage.aws;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import software.amazon.awssdk.core.waiters.Waiter;
import software.amazon.awssdk.core.waiters.WaiterAcceptor;
import software.amazon.awssdk.core.waiters.WaiterOverrideConfiguration;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.ContinuousBackupsUnavailableException;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.Projection;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Makes a table outside the stacks, and gives such a table all that the stack's own has. */
public final class TableSetup {
    private static final WaiterOverrideConfiguration PATIENCE = WaiterOverrideConfiguration.builder()
            .backoffStrategyV2(BackoffStrategy.fixedDelayWithoutJitter(Duration.ofSeconds(1)))
            .maxAttempts(120)
            .build();

    private final DynamoDbClient client;
    private final String name;

    /**
     * @param identity differs between two tables of one name
     * @param roughItemCount which DynamoDB updates about every six hours
     */
    public record Description(String identity, boolean hasStream, long roughItemCount) {}

    public TableSetup(AwsEnvironment aws) {
        this.client = aws.configure(DynamoDbClient.builder(), "DYNAMODB").build();
        this.name = aws.require(Variable.TABLE);
    }

    /** Empty if there is no such table. Throws {@link IllegalArgumentException} if it is not laid out as Ampwire's. */
    public Optional<Description> describe() {
        return find().map(table -> new Description(
                table.tableArn() + "@" + table.creationDateTime(),
                hasStream(table),
                requireNonNullElse(table.itemCount(), 0L)));
    }

    /** Without a stream, so that what is copied into it causes no events. */
    public void create() {
        Projection keysOnly =
                Projection.builder().projectionType(ProjectionType.KEYS_ONLY).build();
        AwsCalls.call(
                DynamoTable.SERVICE,
                () -> client.createTable(table -> table.tableName(name)
                        .billingMode(BillingMode.PAY_PER_REQUEST)
                        .sseSpecification(encryption -> encryption.enabled(true))
                        .attributeDefinitions(attributes())
                        .keySchema(keys(TableLayout.PRIMARY))
                        .localSecondaryIndexes(LocalSecondaryIndex.builder()
                                .indexName(TableLayout.ORDER.name())
                                .keySchema(keys(TableLayout.ORDER))
                                .projection(keysOnly)
                                .build())
                        .globalSecondaryIndexes(TableLayout.globalIndexes().stream()
                                .map(index -> GlobalSecondaryIndex.builder()
                                        .indexName(index.name())
                                        .keySchema(keys(index))
                                        .projection(keysOnly)
                                        .build())
                                .toList())));
    }

    /** Returns when the table takes reads and writes. */
    public void awaitActive() {
        AwsCalls.call(
                DynamoTable.SERVICE,
                () -> Waiter.builder(TableDescription.class)
                        .addAcceptor(WaiterAcceptor.successOnResponseAcceptor(
                                table -> table.tableStatus() == TableStatus.ACTIVE))
                        .addAcceptor(WaiterAcceptor.retryOnResponseAcceptor(table -> true))
                        // A new table is not found for a moment.
                        .addAcceptor(
                                WaiterAcceptor.retryOnExceptionAcceptor(ResourceNotFoundException.class::isInstance))
                        .overrideConfiguration(PATIENCE)
                        .build()
                        .run(() -> client.describeTable(describe -> describe.tableName(name))
                                .table()));
    }

    /** Switches on what a restore leaves off, and returns the stream's ARN. Doing it again changes nothing. */
    public String putInService() {
        awaitActive();
        TableDescription table = find().orElseThrow();
        if (hasStream(table) && table.streamSpecification().streamViewType() != StreamViewType.NEW_AND_OLD_IMAGES) {
            throw new IllegalArgumentException(
                    "The stream of the table " + name + " lacks the old or the new images. Switch it off.");
        }
        // DynamoDB takes one change of a table at a time.
        if (!hasStream(table)) {
            update(change -> change.streamSpecification(
                    stream -> stream.streamEnabled(true).streamViewType(StreamViewType.NEW_AND_OLD_IMAGES)));
        }
        if (!Boolean.TRUE.equals(table.deletionProtectionEnabled())) {
            update(change -> change.deletionProtectionEnabled(true));
        }
        enableExpiry();
        enableRecovery();
        return find().orElseThrow().latestStreamArn();
    }

    private void update(Consumer<UpdateTableRequest.Builder> change) {
        AwsCalls.call(DynamoTable.SERVICE, () -> client.updateTable(change.andThen(table -> table.tableName(name))));
        awaitActive();
    }

    private void enableExpiry() {
        TimeToLiveDescription expiry = AwsCalls.call(
                        DynamoTable.SERVICE, () -> client.describeTimeToLive(describe -> describe.tableName(name)))
                .timeToLiveDescription();
        boolean on = Set.of(TimeToLiveStatus.ENABLED, TimeToLiveStatus.ENABLING).contains(expiry.timeToLiveStatus());
        if (!on || !TableLayout.EXPIRES_AT.equals(expiry.attributeName())) {
            AwsCalls.call(
                    DynamoTable.SERVICE,
                    () -> client.updateTimeToLive(update -> update.tableName(name)
                            .timeToLiveSpecification(ttl -> ttl.enabled(true).attributeName(TableLayout.EXPIRES_AT))));
        }
    }

    /** A new table refuses this for a while. */
    private void enableRecovery() {
        AwsCalls.call(
                DynamoTable.SERVICE,
                () -> Waiter.builder(Object.class)
                        .addAcceptor(WaiterAcceptor.successOnResponseAcceptor(response -> true))
                        .addAcceptor(WaiterAcceptor.retryOnExceptionAcceptor(
                                ContinuousBackupsUnavailableException.class::isInstance))
                        .overrideConfiguration(PATIENCE)
                        .build()
                        .run(() -> client.updateContinuousBackups(update -> update.tableName(name)
                                .pointInTimeRecoverySpecification(
                                        recovery -> recovery.pointInTimeRecoveryEnabled(true)))));
    }

    private Optional<TableDescription> find() {
        Optional<TableDescription> found = AwsCalls.call(DynamoTable.SERVICE, () -> {
            try {
                return Optional.of(client.describeTable(describe -> describe.tableName(name))
                        .table());
            } catch (ResourceNotFoundException absent) {
                return Optional.empty();
            }
        });
        found.ifPresent(this::checkLayout);
        return found;
    }

    /** A restore can be told to leave indexes out. */
    private void checkLayout(TableDescription table) {
        Map<String, List<KeySchemaElement>> found =
                new HashMap<>(Map.of(TableLayout.PRIMARY.name(), table.keySchema()));
        table.localSecondaryIndexes().forEach(index -> found.put(index.indexName(), index.keySchema()));
        table.globalSecondaryIndexes().forEach(index -> found.put(index.indexName(), index.keySchema()));
        List<String> missing = indexes()
                .filter(index -> !keys(index).equals(found.get(index.name())))
                .map(TableLayout.Index::name)
                .toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("The table " + name + " lacks Ampwire's keys or indexes: "
                    + String.join(", ", missing) + ". A restored table needs all of its indexes.");
        }
    }

    private static boolean hasStream(TableDescription table) {
        return table.streamSpecification() != null
                && Boolean.TRUE.equals(table.streamSpecification().streamEnabled());
    }

    private static Stream<TableLayout.Index> indexes() {
        return Stream.concat(Stream.of(TableLayout.PRIMARY, TableLayout.ORDER), TableLayout.globalIndexes().stream());
    }

    private static List<AttributeDefinition> attributes() {
        return indexes()
                .flatMap(index ->
                        Stream.of(attribute(index.partition(), false), attribute(index.sort(), index.numeric())))
                .distinct()
                .toList();
    }

    private static AttributeDefinition attribute(String name, boolean numeric) {
        return AttributeDefinition.builder()
                .attributeName(name)
                .attributeType(numeric ? ScalarAttributeType.N : ScalarAttributeType.S)
                .build();
    }

    private static List<KeySchemaElement> keys(TableLayout.Index index) {
        return List.of(
                KeySchemaElement.builder()
                        .attributeName(index.partition())
                        .keyType(KeyType.HASH)
                        .build(),
                KeySchemaElement.builder()
                        .attributeName(index.sort())
                        .keyType(KeyType.RANGE)
                        .build());
    }
}
