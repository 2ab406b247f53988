package dev.ampwire.acceptance.ports;

import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.rig.Cloud;
import dev.ampwire.acceptance.rig.Emulator;
import dev.ampwire.acceptance.rig.Templates;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/**
 * The services under the AWS adapters' contract suites, started once. With {@code -Plocalstack}, LocalStack takes the
 * place of the table, the queue and the secrets. Its free edition has no IoT.
 */
final class Emulated {
    static final String SHARED = "A fault that one suite injects meets the requests of all";
    static final Cloud CLOUD = new Cloud();
    private static final int LOCALSTACK_PORT = 4566;
    private static final String LOCALSTACK = startLocalStack();

    private Emulated() {}

    static AwsEnvironment onRig() {
        return new AwsEnvironment(CLOUD.administratorVariables());
    }

    static AwsEnvironment withTable() {
        return LOCALSTACK == null
                ? onRig()
                : onLocalStack(Map.of(
                        Variable.TABLE,
                        Emulator.dynamoDb(LOCALSTACK)
                                .createTable(CLOUD.templates().only("DynamoDB::Table"), Site.unique("table"))));
    }

    static Emulator queues() {
        return LOCALSTACK == null ? CLOUD.queues() : Emulator.sqs(LOCALSTACK);
    }

    static AwsEnvironment withQueue() {
        return LOCALSTACK == null
                ? onRig()
                : onLocalStack(Map.of(
                        Variable.QUEUE_URL,
                        queues().call("CreateQueue", Map.of("QueueName", Site.unique("queue")))
                                .path("QueueUrl")
                                .asString()));
    }

    static AwsEnvironment withSecrets(String adminKey) {
        if (LOCALSTACK == null) {
            CLOUD.setSecret(onRig().require(Variable.ADMIN_KEY_SECRET), adminKey);
            return onRig();
        }
        return onLocalStack(Map.of(
                Variable.ADMIN_KEY_SECRET, createSecret(adminKey),
                Variable.MASTER_KEY_SECRET, createSecret(UUID.randomUUID().toString())));
    }

    private static String createSecret(String value) {
        String name = Site.unique("secret");
        Emulator.secrets(LOCALSTACK)
                .call(
                        "CreateSecret",
                        Map.of(
                                "Name",
                                name,
                                "SecretString",
                                value,
                                "ClientRequestToken",
                                UUID.randomUUID().toString()));
        return name;
    }

    private static AwsEnvironment onLocalStack(Map<Variable, String> resources) {
        Map<String, String> variables = new HashMap<>(Map.of(
                "AWS_ENDPOINT_URL",
                LOCALSTACK,
                "AWS_REGION",
                Templates.REGION,
                "AWS_ACCESS_KEY_ID",
                "test",
                "AWS_SECRET_ACCESS_KEY",
                "test"));
        resources.forEach((variable, value) -> variables.put(variable.key(), value));
        return new AwsEnvironment(variables);
    }

    /** Testcontainers removes the container when the tests end. */
    private static String startLocalStack() {
        String image = System.getProperty("ampwire.localstack");
        if (image == null) {
            return null;
        }
        GenericContainer<?> container = new GenericContainer<>(image);
        container.addExposedPort(LOCALSTACK_PORT);
        container.addEnv("SERVICES", "dynamodb,sqs,secretsmanager");
        container.addEnv("DISABLE_EVENTS", "1");
        container.setWaitStrategy(Wait.forLogMessage(".*Ready\\.\n", 1));
        container.start();
        return "http://" + container.getHost() + ":" + container.getMappedPort(LOCALSTACK_PORT);
    }
}
