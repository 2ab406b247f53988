package dev.ampwire.infra;

import java.util.List;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.Effect;
import software.amazon.awscdk.services.iam.ManagedPolicy;
import software.amazon.awscdk.services.iam.PolicyStatement;

/** IAM policies for integrators' MQTT clients. Each reaches one tenant's topics, and never publishes on {@code up}. */
final class ClientPolicies {
    /** The commands that can carry a password, or a URL with a login. A policy cannot look into a payload. */
    private static final List<String> WITH_SECRETS = List.of(
            "SetConfig",
            "ChangeConfiguration",
            "SetVariables",
            "SetNetworkProfile",
            "GetLog",
            "GetDiagnostics",
            "UpdateFirmware",
            "SignedUpdateFirmware",
            "PublishFirmware",
            "DataTransfer");

    private ClientPolicies() {}

    static void add(Stack stack, StageSettings settings, String tenant) {
        String root = settings.topics().rootOf(tenant);
        List<String> readable = List.of(root + "/*", settings.topics().eventRoot() + "/" + tenant + "/*");
        ManagedPolicy policy = ManagedPolicy.Builder.create(stack, "MqttClients-" + tenant)
                .description("MQTT clients of tenant " + tenant + " in Ampwire stage " + settings.stage())
                .statements(List.of(
                        // A client evicts any other with the same id, so each tenant has ids of its own.
                        Permissions.allow(Permissions.iot("client/" + root + ":*"), "iot:Connect"),
                        Permissions.allow(resources("topicfilter/", readable), "iot:Subscribe"),
                        // A shared subscription is authorized with its prefix. Receive keeps the wildcard to this
                        // tenant.
                        Permissions.allow(resources("topicfilter/$share/*/", readable), "iot:Subscribe"),
                        Permissions.allow(resources("topic/", readable), "iot:Receive"),
                        hidingSecrets(root),
                        Permissions.allow(
                                resources("topic/", List.of(root + "/*/dn/*/*/*", root + "/*/cmd/request/*/*")),
                                "iot:Publish")))
                .build();
        Permissions.acceptTopicWildcards(policy);
        CfnOutput.Builder.create(stack, "MqttPolicy-" + tenant)
                .value(policy.getManagedPolicyArn())
                .description("For MQTT clients of tenant " + tenant + ", whose ids start with " + root + ":")
                .build();
    }

    /** Rules still get these requests, and {@code cmd/response} shows each with its secrets masked. */
    private static PolicyStatement hidingSecrets(String root) {
        List<String> topics = WITH_SECRETS.stream()
                .map(command -> root + "/*/cmd/request/" + command + "/*")
                .toList();
        return PolicyStatement.Builder.create()
                .effect(Effect.DENY)
                .actions(List.of("iot:Receive"))
                .resources(resources("topic/", topics))
                .build();
    }

    private static List<String> resources(String type, List<String> patterns) {
        return patterns.stream().map(pattern -> Permissions.iot(type + pattern)).toList();
    }
}
