package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the templates must say, although no run of the rig would show it. */
class TemplatesTest {
    private final Templates templates =
            new Templates(new Templates.Addresses("http://aws.invalid", "http://api.invalid", "alb.invalid"));

    @Test
    void theStateIsProtected() {
        assertHas(
                templates.only("DynamoDB::Table").properties(),
                "{BillingMode: 'PAY_PER_REQUEST', DeletionProtectionEnabled: true, SSESpecification: {SSEEnabled:"
                        + " true}, PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true},"
                        + " TimeToLiveSpecification: {AttributeName: 'expiresAt', Enabled: true}}");
        assertThat(template("state")
                        .path("Resources")
                        .propertyStream()
                        .filter(resource -> resource.getKey().matches("(Table|MasterKey|FailedChanges)[0-9A-F]{8}"))
                        .map(resource ->
                                resource.getValue().path("DeletionPolicy").asString()))
                .containsExactly("Retain", "Retain", "Retain");
    }

    @Test
    void everyFunctionOfTheCatalogueStartsFromASnapshot() {
        for (FunctionSpec spec : Catalogue.functions()) {
            assertHas(
                    function(spec.name()).properties(),
                    "{Runtime: 'java25', Architectures: ['arm64'], SnapStart: {ApplyOn: 'PublishedVersions'}}");
            assertHas(
                    Json.parse(function(spec.name()).text("/Environment/Variables/AMPWIRE_SETTINGS")),
                    "{apiUrl: 'http://api.invalid', stationUrl: 'ws://alb.invalid', allowLoopback: false}");
        }
    }

    @Test
    void sourcesReportItemsAndOutlastFailures() {
        List<Resource> mappings = templates.all("Lambda::EventSourceMapping");
        assertThat(mappings)
                .hasSize(2)
                .allSatisfy(mapping ->
                        assertHas(mapping.properties(), "{FunctionResponseTypes: ['ReportBatchItemFailures']}"));
        for (Resource mapping : mappings) {
            templates
                    .named("SQS::Queue", mapping.text("/EventSourceArn"))
                    .ifPresentOrElse(
                            queue -> assertHas(
                                    queue.properties(),
                                    "{VisibilityTimeout: %s, MessageRetentionPeriod: 1209600, RedrivePolicy:"
                                            + " {maxReceiveCount: 5}}",
                                    6 * function("Timers").at("/Timeout").asInt()),
                            () -> assertHas(
                                    mapping.properties(),
                                    "{StartingPosition: 'TRIM_HORIZON', BisectBatchOnFunctionError: true,"
                                            + " MaximumRetryAttempts: -1}"));
        }
    }

    @Test
    void onlyTheBridgeMayPublishUpAndATenantsClientsStayInTheirTenant() {
        List<Resource> policies = Stream.concat(
                        templates.all("IAM::Policy").stream(), templates.all("IAM::ManagedPolicy").stream())
                .toList();
        BiFunction<String, String, List<String>> holders = (action, resource) -> policies.stream()
                .filter(policy -> new Identity(
                                "",
                                () -> policy.at("/PolicyDocument/Statement")
                                        .valueStream()
                                        .toList())
                        .may(action, IotCore.arn(resource)))
                .map(policy -> policy.id().replaceAll("[0-9A-F]{8}$", ""))
                .toList();
        assertThat(holders.apply("iot:Publish", "topic/ocpp/dn/up/request/dn/1"))
                .containsExactly("bridge.TaskTaskRoleDefaultPolicy");
        assertThat(holders.apply("iot:Publish", "topic/ocpp_test/CP1/dn/request/Reset/1"))
                .isEmpty();
        assertThat(holders.apply("iot:Subscribe", "topicfilter/ocpp@anytenant/#"))
                .containsExactly("functions.MqttClientsanytenant");
        assertThat(holders.apply("iot:Receive", "topic/ocpp-events/default/session.started/CP1"))
                .containsExactly("functions.MqttClientsdefault");
        assertThat(holders.apply("iot:Receive", "topic/ocpp@anytenant2/CP1/up/request/Authorize/1"))
                .isEmpty();
    }

    @Test
    void noStackNearsCloudFormationsLimits() {
        for (String stack : List.of("state", "bridge", "functions", "actions")) {
            assertThat(template(stack).path("Resources").size()).as(stack).isLessThan(350);
            assertThat(template(stack).toString().length()).as(stack).isLessThan(800_000);
        }
        assertThat(templates.all("EC2::NatGateway")).isEmpty();
    }

    @Test
    void theLambdaJarLeavesRoomUnder25Megabytes() throws IOException {
        assumeFalse(Synthesis.FROM_CLASS_PATH, "No jar is built");
        assertThat(Files.size(
                        Templates.ASSEMBLY.resolve("asset." + function("Api").text("/Code/S3Key"))))
                .isLessThan(22_000_000);
    }

    @Test
    void atMostFourSnapshotsAreMadeAtOnce() {
        for (String stack : List.of("functions", "actions")) {
            JsonNode resources = template(stack).path("Resources");
            List<String> versions = resources.propertyNames().stream()
                    .filter(id -> resources.path(id).path("Type").asString().equals("AWS::Lambda::Version"))
                    .toList();
            List<String> waitedFor = versions.stream()
                    .flatMap(id -> resources.path(id).path("DependsOn").valueStream())
                    .map(JsonNode::asString)
                    .filter(versions::contains)
                    .toList();
            // Each lane has one version that waits for none, and does not fork.
            assertThat(waitedFor).as(stack).doesNotHaveDuplicates().hasSize(versions.size() - 4);
        }
    }

    /** A metric's line has no level, so Lambda takes it for INFO. */
    @Test
    void lambdaLogsOnlyItsOwnWarningsAndLetsMetricsThrough() {
        assertThat(templates.all("Lambda::Function"))
                .filteredOn(function -> function.text("/Runtime").startsWith("java"))
                .isNotEmpty()
                .allSatisfy(function -> assertHas(
                        function.at("/LoggingConfig"),
                        "{LogFormat: 'JSON', SystemLogLevel: 'WARN', ApplicationLogLevel: 'INFO'}"));
    }

    @Test
    void aStackThatFailsDoesNotTakeItsLogsAlong() {
        Stream<String> groups = Stream.concat(
                templates.all("Lambda::Function").stream()
                        .filter(function -> function.text("/Runtime").startsWith("java"))
                        .map(function -> function.text("/LoggingConfig/LogGroup")),
                Stream.of(templates
                        .only("ECS::TaskDefinition")
                        .text("/ContainerDefinitions/0/LogConfiguration/Options/awslogs-group")));
        assertThat(groups.distinct()
                        .map(name -> templates
                                .named("Logs::LogGroup", name)
                                .orElseThrow()
                                .id()))
                .hasSize(2)
                .allMatch(id -> id.startsWith("state."));
    }

    @Test
    void noStackImportsTheTableOrItsKey() {
        for (String stack : List.of("bridge", "functions", "actions")) {
            assertThat(template(stack).findValuesAsString("Fn::ImportValue"))
                    .as(stack)
                    .noneMatch(name -> name.matches(".*(Table|MasterKey).*"));
        }
    }

    /** The file holds what an upgrade must leave as it is. Its entries stay for as long as that release can be upgraded. */
    @Test
    void aReleasedDeploymentUpgradesInPlace() {
        JsonNode released = Json.resource("/released-stacks.json");
        released.path("state")
                .forEachEntry((id, resource) -> assertThat(template("state")
                                .path("Resources")
                                .path(id)
                                .deepCopy()
                                .asObject()
                                .without("Metadata"))
                        .as(id)
                        .isEqualTo(resource));
        released.path("exports")
                .forEachEntry((name, value) ->
                        assertThat(templates.exported(name)).as(name).contains(value.asString()));
        // A name that went to another resource would be taken when that is created.
        released.path("named")
                .forEachEntry((type, owners) -> templates.all(type).forEach(resource -> {
                    String name = Stream.of("/FunctionName", "/RuleName", "/LogGroupName", "/AlarmName")
                            .map(resource::at)
                            .filter(JsonNode::isString)
                            .findFirst()
                            .map(JsonNode::asString)
                            .orElse("");
                    assertThat(resource.id()).isEqualTo(owners.path(name).asString(resource.id()));
                }));
    }

    private Resource function(String name) {
        return templates.named("Lambda::Function", "ampwire-rig-" + name).orElseThrow();
    }

    private static JsonNode template(String stack) {
        return Json.parse(Templates.read(Templates.ASSEMBLY.resolve("ampwire-rig-" + stack + ".template.json")));
    }
}
