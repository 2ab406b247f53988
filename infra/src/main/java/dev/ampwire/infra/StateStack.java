package dev.ampwire.infra;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import software.amazon.awscdk.App;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.customresources.AwsCustomResource;
import software.amazon.awscdk.customresources.AwsCustomResourcePolicy;
import software.amazon.awscdk.customresources.AwsSdkCall;
import software.amazon.awscdk.customresources.PhysicalResourceId;
import software.amazon.awscdk.services.dynamodb.Table;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.s3.BlockPublicAccess;
import software.amazon.awscdk.services.s3.Bucket;
import software.amazon.awscdk.services.s3.BucketEncryption;
import software.amazon.awscdk.services.secretsmanager.Secret;
import software.amazon.awscdk.services.secretsmanager.SecretStringGenerator;
import software.amazon.awscdk.services.ssm.StringParameter;
import software.constructs.Construct;

/**
 * What must outlive a failed deploy of the other stacks, or even their removal, and the account's broker address.
 *
 * <p>An export cannot change while a stack imports it. So the other stacks learn of the table and its key through
 * parameters in Systems Manager, and one deploy can put others in their place.
 */
final class StateStack extends Stack {
    private static final String TABLE = "table";
    private static final String STREAM = "table-stream";
    private static final String MASTER_KEY = "master-key-arn";

    private final StageSettings settings;
    private final Secret adminKey;
    private final Bucket failedChanges;
    private final String iotEndpoint;
    private final LogGroup bridgeLogs;
    private final LogGroup functionLogs;

    StateStack(App app, StackProps props, StageSettings settings, Path jar) {
        super(app, settings.name("state"), props);
        this.settings = settings;
        bridgeLogs = LogGroups.group(this, settings, "fargate");
        functionLogs = LogGroups.group(this, settings, "lambda");
        AdoptedState adopted = settings.adopted();
        if (adopted == null) {
            createTableAndKey();
        } else {
            publish(
                    adopted.tableName(),
                    TableAdoption.streamOf(this, settings, adopted, jar, functionLogs),
                    adopted.masterKeyArn());
        }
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

        output("AdminKeySecret", adminKey.getSecretArn(), "Holds the key for the HTTP API");
        output("FailedChangesBucket", failedChanges.getBucketName(), "Stream records that wait to be redriven");
        output(
                "MqttEndpoint",
                iotEndpoint,
                "For MQTT clients, under the topic root " + settings.topics().root());
    }

    /** An adopted one is spelled out, since only a changed template makes a function publish a new version. */
    String tableName(Stack user) {
        AdoptedState adopted = settings.adopted();
        return adopted == null ? read(user, TABLE) : adopted.tableName();
    }

    String tableArn(Stack user) {
        return Permissions.table(tableName(user));
    }

    String streamArn(Stack user) {
        return read(user, STREAM);
    }

    String masterKeyArn(Stack user) {
        AdoptedState adopted = settings.adopted();
        return adopted == null ? read(user, MASTER_KEY) : adopted.masterKeyArn();
    }

    /** Here, because a stack whose first deploy fails deletes its own log groups, and with them the reason. */
    LogGroup bridgeLogs() {
        return bridgeLogs;
    }

    LogGroup functionLogs() {
        return functionLogs;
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

    private void createTableAndKey() {
        Table table = OwnTable.create(this);
        Secret masterKey =
                secret("MasterKey", "Seals and hashes the secrets in Ampwire's table. Never change or delete it.");
        masterKey.applyRemovalPolicy(RemovalPolicy.RETAIN);
        CdkNagFindings.accept(
                masterKey, "SMG4", "Station passwords are stored as hashes under this key, and cannot be made again.");
        publish(table.getTableName(), requireNonNull(table.getTableStreamArn()), masterKey.getSecretArn());
        FormerExports.keep(this, table, masterKey);
    }

    private void publish(String tableName, String streamArn, String masterKeyArn) {
        new TreeMap<>(Map.of(TABLE, tableName, STREAM, streamArn, MASTER_KEY, masterKeyArn))
                .forEach((name, value) -> StringParameter.Builder.create(this, name + "-parameter")
                        .parameterName(parameter(name))
                        .stringValue(value)
                        .build());
        output("TableName", tableName, "Kept when the stack is removed");
        output("MasterKeyArn", masterKeyArn, "Kept when the stack is removed. The table is of no use without it");
    }

    private String read(Stack user, String name) {
        return StringParameter.valueForStringParameter(user, parameter(name));
    }

    private String parameter(String name) {
        return "/ampwire/" + settings.stage() + "/" + name;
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
}
