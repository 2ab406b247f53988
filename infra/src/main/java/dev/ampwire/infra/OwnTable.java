package dev.ampwire.infra;

import dev.ampwire.storage.aws.TableLayout;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.dynamodb.Attribute;
import software.amazon.awscdk.services.dynamodb.AttributeType;
import software.amazon.awscdk.services.dynamodb.BillingMode;
import software.amazon.awscdk.services.dynamodb.GlobalSecondaryIndexProps;
import software.amazon.awscdk.services.dynamodb.LocalSecondaryIndexProps;
import software.amazon.awscdk.services.dynamodb.PointInTimeRecoverySpecification;
import software.amazon.awscdk.services.dynamodb.ProjectionType;
import software.amazon.awscdk.services.dynamodb.StreamViewType;
import software.amazon.awscdk.services.dynamodb.Table;
import software.amazon.awscdk.services.dynamodb.TableEncryption;

/** The table that a stage has unless it adopts one. {@code TableSetup} gives an adopted one the same settings. */
final class OwnTable {
    private OwnTable() {}

    static Table create(Stack stack) {
        Table created = Table.Builder.create(stack, "Table")
                .partitionKey(attribute(TableLayout.PARTITION, false))
                .sortKey(attribute(TableLayout.SORT, false))
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .stream(StreamViewType.NEW_AND_OLD_IMAGES)
                .timeToLiveAttribute(TableLayout.EXPIRES_AT)
                .pointInTimeRecoverySpecification(PointInTimeRecoverySpecification.builder()
                        .pointInTimeRecoveryEnabled(true)
                        .build())
                .encryption(TableEncryption.AWS_MANAGED)
                .deletionProtection(true)
                .removalPolicy(RemovalPolicy.RETAIN)
                .build();
        created.addLocalSecondaryIndex(LocalSecondaryIndexProps.builder()
                .indexName(TableLayout.ORDER.name())
                .sortKey(attribute(TableLayout.ORDER.sort(), false))
                .projectionType(ProjectionType.KEYS_ONLY)
                .build());
        for (TableLayout.Index index : TableLayout.globalIndexes()) {
            created.addGlobalSecondaryIndex(GlobalSecondaryIndexProps.builder()
                    .indexName(index.name())
                    .partitionKey(attribute(index.partition(), false))
                    .sortKey(attribute(index.sort(), index.numeric()))
                    .projectionType(ProjectionType.KEYS_ONLY)
                    .build());
        }
        return created;
    }

    private static Attribute attribute(String name, boolean numeric) {
        return Attribute.builder()
                .name(name)
                .type(numeric ? AttributeType.NUMBER : AttributeType.STRING)
                .build();
    }
}
