package dev.ampwire.infra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awscdk.App;
import software.amazon.awscdk.assertions.Template;
import tools.jackson.databind.JsonNode;

/** The settings that the rig's stage leaves out. The acceptance module checks that stage's templates. */
class StacksTest {
    private static final String KEY =
            "arn:aws:secretsmanager:eu-west-1:123456789012:secret:ampwire/restored/master_key-AbC123";

    @TempDir
    Path root;

    @Test
    void aStageWithTlsAnAdoptedTableAndAReservationIsValid() throws Exception {
        synthesize(Map.of(
                "domain",
                "ocpp.example.com",
                "hostedZoneId",
                "Z123",
                "externalActions",
                List.of("Authorize"),
                "alarmEmail",
                "ops@example.com",
                "apiConcurrency",
                50,
                "tableName",
                "restored",
                "masterKeyArn",
                KEY));
        Template bridge = template("bridge");
        bridge.resourceCountIs("AWS::ElasticLoadBalancingV2::Listener", 2);
        bridge.hasResourceProperties("AWS::CertificateManager::Certificate", Map.of("KeyAlgorithm", "EC_prime256v1"));
        bridge.hasResourceProperties("AWS::CertificateManager::Certificate", Map.of("KeyAlgorithm", "RSA_2048"));
        bridge.resourceCountIs("AWS::ElasticLoadBalancingV2::ListenerCertificate", 4);
        bridge.hasOutput("StationUrl", Map.of("Value", "wss://ocpp.example.com/ocpp"));
        JsonNode resources = Json.tree(bridge.toJSON()).path("Resources");
        Map<Integer, String> routes = new TreeMap<>();
        for (JsonNode listener : Json.tree(bridge.findResources("AWS::ElasticLoadBalancingV2::Listener"))
                .findValues("Properties")) {
            JsonNode targets = resources.path(
                    listener.at("/DefaultActions/0/TargetGroupArn/Ref").asString());
            routes.put(
                    listener.path("Port").asInt(),
                    listener.at("/MutualAuthentication/Mode").asString("off") + " " + targets.at("/Properties/Port"));
            assertThat(listener.path("SslPolicy").asString()).isEqualTo("ELBSecurityPolicy-TLS13-1-2-Ext1-2021-06");
        }
        assertThat(routes).isEqualTo(Map.of(443, "off 9000", 8443, "passthrough 9001"));

        assertThat(Json.tree(template("actions").toJSON()).findValuesAsString("RuleName"))
                .contains("ampwire_prod_Heartbeat")
                .doesNotContain("ampwire_prod_Authorize");
        template("functions")
                .hasResourceProperties(
                        "AWS::Lambda::Function",
                        Map.of("FunctionName", "ampwire-prod-Api", "ReservedConcurrentExecutions", 50));
        assertThat(read("functions", "template").split("ReservedConcurrentExecutions", -1))
                .hasSize(2);
        String hold = "ampwire-prod-state:KeepTheSettingsTableNameAndMasterKeyArn";
        template("state").hasOutput("Adopted", Map.of("Value", "true", "Export", Map.of("Name", hold)));
        bridge.hasOutput("Adopted", Map.of("Value", Map.of("Fn::ImportValue", hold)));
        template("actions")
                .hasResourceProperties("AWS::Lambda::Function", Map.of("Description", "Runs on an adopted table"));
        template("state").resourceCountIs("AWS::DynamoDB::Table", 0);
        template("state").resourceCountIs("AWS::SecretsManager::Secret", 1);
        assertThat(read("actions", "template"))
                .contains("\"AMPWIRE_TABLE\":\"restored\"", KEY)
                .doesNotContain("ampwire-prod-Authorize");
        CfnLint.assertNoErrorsIn(root.resolve("out"));
        for (String name : List.of("state", "bridge", "functions", "actions")) {
            assertThat(messages(name, "error")).as("cdk-nag on " + name).isEmpty();
            assertThat(messages(name, "warning")).as(name).isEmpty();
        }
    }

    @Test
    void theDefaultStageIsValidAndWarnsOfPlainSockets() throws Exception {
        synthesize(Map.of());
        assertThat(messages("bridge", "warning")).anyMatch(text -> text.contains("ws://"));
        assertThat(messages("bridge", "error")).isEmpty();
        assertThat(read("functions", "template")).doesNotContain("ReservedConcurrentExecutions");
        assertThat(Json.tree(template("functions").findResources("AWS::CloudWatch::Dashboard"))
                        .findValues("Tags"))
                .isEmpty();
        CfnLint.assertNoErrorsIn(root.resolve("out"));
    }

    /** Tests read the files, because the CDK's {@code Annotations.fromStack} synthesizes all stacks again at each call. */
    private void synthesize(Map<String, Object> settings) throws IOException {
        Files.writeString(
                Files.createDirectories(root.resolve("functions/target")).resolve("functions.jar"), "");
        Files.writeString(
                Files.createDirectories(root.resolve("gateway-fargate")).resolve("Dockerfile"), "");
        Map<String, Object> context = new HashMap<>(AmpwireApp.FEATURE_FLAGS);
        context.putAll(settings);
        App app = App.Builder.create()
                .context(context)
                .outdir(root.resolve("out").toString())
                .build();
        AmpwireApp.define(app, root);
        app.synth();
    }

    private Template template(String stack) throws IOException {
        return Template.fromString(read(stack, "template"));
    }

    private List<String> messages(String stack, String level) throws IOException {
        return Json.parse(read(stack, "metadata"))
                .propertyStream()
                .flatMap(construct -> construct
                        .getValue()
                        .valueStream()
                        .filter(entry -> entry.path("type").asString().equals("aws:cdk:" + level))
                        .map(entry -> construct.getKey() + ": " + entry.path("data")))
                .toList();
    }

    private String read(String stack, String part) throws IOException {
        return Files.readString(root.resolve("out/ampwire-prod-" + stack + "." + part + ".json"));
    }
}
