package dev.ampwire.acceptance.rig;

import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.aws.IotPublisher;
import dev.ampwire.functions.aws.SqsDelayQueue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.tenants.Authenticator;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.Variable;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * Gives a test's MQTT client the templates' policy for the tenant of the API key that it logs in with. The admin key
 * stands for the account's owner, who may also read every topic.
 */
final class Integrators {
    /** The stage is synthesized with a policy for this tenant, which stands for any but the default one. */
    private static final String ANY_TENANT = "anytenant";

    private final Templates templates;
    private final Authenticator callers;

    Integrators(Cloud cloud) {
        templates = cloud.templates();
        Map<String, String> variables = cloud.administratorVariables();
        AwsEnvironment aws = new AwsEnvironment(variables);
        Clock clock = Clock.systemUTC();
        KeyStore keys = new SecretsKeyStore(aws, EnumSet.allOf(KeyStore.Name.class), clock);
        callers = new PlatformParts(Backend.of(
                        new Ports(new DynamoTable(aws), new IotPublisher(aws), new SqsDelayQueue(aws), keys, clock),
                        Json.MAPPER.readValue(variables.get(Variable.SETTINGS.key()), Settings.class)))
                .authenticator();
    }

    Optional<Identity> login(String apiKey) {
        return callers.authenticate(apiKey).map(caller -> {
            List<JsonNode> statements = policyOf(caller);
            return new Identity(caller.keyId(), () -> statements);
        });
    }

    private List<JsonNode> policyOf(Caller caller) {
        String arn = templates.output(
                "MqttPolicy" + (caller.tenant().equals(StationRef.DEFAULT_TENANT) ? caller.tenant() : ANY_TENANT));
        String policy = templates
                .named("IAM::ManagedPolicy", arn)
                .orElseThrow()
                .at("/PolicyDocument/Statement")
                .toString();
        List<JsonNode> statements = new ArrayList<>(
                Json.parse(policy.replace(ANY_TENANT, caller.tenant())).values());
        if (caller.equals(Caller.ROOT)) {
            statements.add(Json.tree(
                    Map.of("Effect", "Allow", "Action", List.of("iot:Subscribe", "iot:Receive"), "Resource", "*")));
        }
        if (!caller.role().includes(Role.OPERATOR)) {
            statements.add(Json.tree(Map.of("Effect", "Deny", "Action", "iot:Publish", "Resource", "*")));
        }
        return statements;
    }
}
