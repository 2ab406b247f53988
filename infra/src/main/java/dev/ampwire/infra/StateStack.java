package dev.ampwire.infra;

import dev.ampwire.storage.aws.TableLayout;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.App;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.customresources.AwsCustomResource;
import software.amazon.awscdk.customresources.AwsCustomResourcePolicy;
import software.amazon.awscdk.customresources.AwsSdkCall;
import software.amazon.awscdk.customresources.PhysicalResourceId;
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
import software.amazon.awscdk.services.s3.BlockPublicAccess;
import software.amazon.awscdk.services.s3.Bucket;
import software.amazon.awscdk.services.s3.BucketEncryption;
import software.amazon.awscdk.services.secretsmanager.Secret;
import software.amazon.awscdk.services.secretsmanager.SecretStringGenerator;
import software.constructs.Construct;

/** What must outlive every deploy and even the stacks' removal, and the account's broker address. */
final class StateStack extends Stack {
    private final Table table;
    private final Secret masterKey;
    private final Secret adminKey;
    private final Bucket failedChanges;
    private final String iotEndpoint;

    StateStack(App app, StackProps props, StageSettings settings) {
        super(app, settings.name("state"), props);
        table = createTable();
        masterKey = secret("MasterKey", "Seals and hashes the secrets in Ampwire's table. Never change or delete it.");
        masterKey.applyRemovalPolicy(RemovalPolicy.RETAIN);
        CdkNagFindings.accept(
                masterKey, "SMG4", "Station passwords are stored as hashes under this key, and cannot be made again.");
        adminKey = secret("AdminKey", "The admin key of Ampwire's HTTP API.");
        CdkNagFindings.accept(
                adminKey, "SMG4", "The operator's programs hold this key, so the operator chooses when it changes.");
        failedChanges = Bucket.Builder.create(this, "FailedChanges")
                .encryption(BucketEncryption.S3_MANAGED)
                .blockPublicAccess(BlockPublicAccess.BLOCK_ALL)
                .enforceSsl(true)
                .removalPolicy(RemovalPolicy.RETAIN)
                .build();
        CdkNagFindings.accept(
                failedChanges, "S1", "Only two functions use the bucket, which is empty unless an alarm has fired.");
        iotEndpoint = describeEndpoint();
        output("TableName", table.getTableName(), "Kept when the stack is removed");
        output("AdminKeySecret", adminKey.getSecretArn(), "Holds the key for the HTTP API");
        output("FailedChangesBucket", failedChanges.getBucketName(), "Stream records that wait to be redriven");
        output(
                "MqttEndpoint",
                iotEndpoint,
                "For MQTT clients, under the topic root " + settings.topics().root());
    }

    Table table() {
        return table;
    }

    String masterKeyArn() {
        return masterKey.getSecretArn();
    }

    String adminKeyArn() {
        return adminKey.getSecretArn();
    }

    Bucket failedChanges() {
        return failedChanges;
    }

    String iotEndpoint() {
        return iotEndpoint;
    }

    private Table createTable() {
        Table created = Table.Builder.create(this, "Table")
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

    private Secret secret(String id, String description) {
        return Secret.Builder.create(this, id)
                .description(description)
                .generateSecretString(SecretStringGenerator.builder()
                        .passwordLength(48)
                        .excludePunctuation(true)
                        .build())
                .build();
    }

    private String describeEndpoint() {
        AwsCustomResource endpoint = AwsCustomResource.Builder.create(this, "IotEndpoint")
                .resourceType("Custom::IotEndpoint")
                .installLatestAwsSdk(false)
                .onUpdate(AwsSdkCall.builder()
                        .service("iot")
                        .action("DescribeEndpoint")
                        .parameters(Map.of("endpointType", "iot:Data-ATS"))
                        .physicalResourceId(PhysicalResourceId.fromResponse("endpointAddress"))
                        .build())
                .policy(AwsCustomResourcePolicy.fromStatements(List.of(Permissions.allow("*", "iot:DescribeEndpoint"))))
                .build();
        CdkNagFindings.acceptWildcard(endpoint, "\\*", "DescribeEndpoint has no resource.");
        Construct provider =
                (Construct) getNode().findChild("AWS" + AwsCustomResource.PROVIDER_FUNCTION_UUID.replace("-", ""));
        CdkNagFindings.accept(
                provider, "IAM4", "CDK's own function for custom resources logs through AWS's basic policy.");
        CdkNagFindings.accept(provider, "L1", "CDK chooses the runtime of its own function for custom resources.");
        return endpoint.getResponseField("endpointAddress");
    }

    private void output(String name, String value, String description) {
        CfnOutput.Builder.create(this, name)
                .value(value)
                .description(description)
                .build();
    }

    private static Attribute attribute(String name, boolean numeric) {
        return Attribute.builder()
                .name(name)
                .type(numeric ? AttributeType.NUMBER : AttributeType.STRING)
                .build();
    }
}
