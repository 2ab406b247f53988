package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.model.Json;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.MasterKeyFingerprint;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.TableSetup;
import dev.ampwire.storage.aws.Variable;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Puts a table from outside the stacks in service, as CloudFormation's custom resource for the setting {@code tableName}.
 * What it throws stops the deploy before anything uses the table, and is shown to the person who deploys.
 */
public final class AdoptFunction implements RequestHandler<Map<String, Object>, Map<String, Object>> {
    public static final String TABLE = "TableName";
    public static final String MASTER_KEY = "MasterKeyArn";

    /** One of the functions that answer stations, which shows on which table they run. */
    public static final String WITNESS = "StationFunction";

    public static final String ACTIONS_STACK = "ActionsStack";
    public static final String STREAM = "StreamArn";

    private final Map<String, String> variables;
    private final Clock clock;

    public AdoptFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public AdoptFunction(Map<String, String> variables, Clock clock) {
        this.variables = variables;
        this.clock = clock;
    }

    @Override
    public Map<String, Object> handleRequest(Map<String, Object> event, Context context) {
        if ("Delete".equals(event.get("RequestType"))) {
            return Map.of();
        }
        JsonNode properties = Json.tree(event).path("ResourceProperties");
        String name = properties.path(TABLE).asString();
        Map<String, String> named = new HashMap<>(variables);
        named.put(Variable.TABLE.key(), name);
        named.put(Variable.MASTER_KEY_SECRET.key(), properties.path(MASTER_KEY).asString());
        AwsEnvironment aws = new AwsEnvironment(named);
        TableSetup setup = new TableSetup(aws);
        if (setup.describe().isEmpty()) {
            throw new IllegalArgumentException(
                    "The setting tableName has '" + name + "', and this region has no such table.");
        }
        setup.awaitActive();
        checkContent(aws, name);
        checkNoCallsAreAnswered(aws, name, properties);
        return Map.of("PhysicalResourceId", name, "Data", Map.of(STREAM, setup.putInService()));
    }

    private void checkContent(AwsEnvironment aws, String name) {
        Table table = new DynamoTable(aws);
        if (RestoreProgress.isUnfinishedIn(table)) {
            throw new IllegalArgumentException(
                    "The restore into " + name + " is not finished. Run ampwire restore again.");
        }
        KeyStore keys = new SecretsKeyStore(aws, Set.of(KeyStore.Name.MASTER_KEY), clock);
        // A table without a fingerprint would not have it read.
        keys.secret(KeyStore.Name.MASTER_KEY);
        if (!new MasterKeyFingerprint(table, new Vault(keys)).fits()) {
            throw new IllegalArgumentException(
                    "The setting masterKeyArn does not name the master key of the table " + name + ".");
        }
    }

    /** The actions stack is deployed last, and until then it would acknowledge charges into the table that is left. */
    private static void checkNoCallsAreAnswered(AwsEnvironment aws, String name, JsonNode properties) {
        new LambdaApi(aws)
                .variableOf(properties.path(WITNESS).asString(), Variable.TABLE)
                .filter(inService -> !inService.equals(name))
                .ifPresent(inService -> {
                    throw new IllegalArgumentException("Stations are still answered from the table " + inService
                            + ", and what they send during the deploy would stay there. First run: npx cdk destroy "
                            + properties.path(ACTIONS_STACK).asString());
                });
    }
}
