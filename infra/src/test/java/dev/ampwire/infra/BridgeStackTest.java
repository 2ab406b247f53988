package dev.ampwire.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awscdk.App;
import software.amazon.awscdk.Environment;
import software.amazon.awscdk.StackProps;
import tools.jackson.databind.JsonNode;

/** Where the bridge runs. The last letter of a subnet's id is its zone. */
class BridgeStackTest {
    private static final String ACCOUNT = "123456789012";
    private static final String REGION = "eu-west-1";

    /** What the CDK would have looked up, and kept in cdk.context.json. */
    private static final Map<String, Object> LOOKUPS = Map.ofEntries(
            lookup(
                    "vpc-1",
                    group("Public", "1a 2a 1b 2b 1c"),
                    group("Private", "3a 4a 3b 3d"),
                    group("Isolated", "5a")),
            lookup("vpc-2", group("Public", "1a 2a 1b")),
            lookup("vpc-3", group("Public", "1a 2a")),
            lookup("vpc-4", group("Public", "1a 1b"), group("Private", "3c")));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        vpcId=vpc-1                                       | 1a 1b 1c | 3a 3b | DISABLED
        vpcId=vpc-2                                       | 1a 1b    | 1a 1b | ENABLED
        vpcId=vpc-1 balancerSubnetIds=subnet-2b,subnet-1c | 2b 1c    | 3b    | DISABLED
        vpcId=vpc-1 taskSubnetIds=subnet-5a,subnet-3b     | 1a 1b 1c | 5a 3b | DISABLED
        vpcId=vpc-1 taskSubnetIds=subnet-2a,subnet-2b     | 1a 1b 1c | 2a 2b | ENABLED
        """)
    void anExistingVpcGivesOneSubnetInEachZone(String settings, String balancer, String tasks, String publicAddress)
            throws IOException {
        JsonNode resources = synthesize(settings);
        JsonNode network = only(resources, "ECS::Service").at("/NetworkConfiguration/AwsvpcConfiguration");
        assertThat(only(resources, "ElasticLoadBalancingV2::LoadBalancer").path("Subnets"))
                .isEqualTo(Json.tree(ids(balancer)));
        assertThat(network.path("Subnets")).isEqualTo(Json.tree(ids(tasks)));
        assertThat(network.path("AssignPublicIp").asString()).isEqualTo(publicAddress);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        balancerSubnetIds=subnet-1a,subnet-1b             | balancerSubnetIds needs vpcId
        taskSubnetIds=subnet-1a,subnet-1b                 | taskSubnetIds needs vpcId
        vpcId=vpc-1 taskSubnetIds=private                 | taskSubnetIds has 'private'
        vpcId=vpc-1 balancerSubnetIds=subnet-1a           | balancerSubnetIds has 'subnet-1a'. It must be subnets in two
        vpcId=vpc-1 taskSubnetIds=subnet-3a,subnet-3a     | taskSubnetIds has 'subnet-3a'. It must be subnets in two
        vpcId=vpc-1 balancerSubnetIds=subnet-1a,subnet-2a | balancerSubnetIds has 'subnet-2a', which shares the zone
        vpcId=vpc-1 taskSubnetIds=subnet-3a,subnet-4a     | taskSubnetIds has 'subnet-4a', which shares the zone
        vpcId=vpc-1 balancerSubnetIds=subnet-1a,subnet-9b | balancerSubnetIds has 'subnet-9b', which is not in vpc-1
        vpcId=vpc-1 taskSubnetIds=subnet-3a,subnet-9b     | taskSubnetIds has 'subnet-9b', which is not in vpc-1
        vpcId=vpc-1 balancerSubnetIds=subnet-1a,subnet-3b | balancerSubnetIds has 'subnet-3b', which has no route
        vpcId=vpc-1 taskSubnetIds=subnet-3a,subnet-3d     | taskSubnetIds has 'subnet-3d', which is in eu-west-1d
        vpcId=vpc-1 taskSubnetIds=subnet-3a,subnet-1b     | taskSubnetIds has public and private subnets
        vpcId=vpc-3                                       | vpcId has 'vpc-3', which lacks public subnets in two zones
        vpcId=vpc-4                                       | taskSubnetIds is needed
        architecture=amd64                                | architecture has 'amd64'. It must be arm64 or x86_64
        """)
    void aBadSettingStopsTheSynthesis(String settings, String message) {
        assertThatThrownBy(() -> synthesize(settings))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContaining(message);
    }

    @Test
    void namedSubnetsLetTheFirstRunAskForTheLookup() throws IOException {
        synthesize("vpcId=vpc-9 balancerSubnetIds=subnet-1a,subnet-1b taskSubnetIds=subnet-3a,subnet-3b");
        assertThat(read("manifest").path("missing").findValuesAsString("provider"))
                .containsExactly("vpc-provider");
    }

    @ParameterizedTest
    @CsvSource({"architecture=, ARM64, linux/arm64", "architecture=x86_64, X86_64, linux/amd64"})
    void theTasksAndTheirImageHaveOneArchitecture(String setting, String task, String image) throws IOException {
        assertThat(only(synthesize(setting), "ECS::TaskDefinition")
                        .at("/RuntimePlatform/CpuArchitecture")
                        .asString())
                .isEqualTo(task);
        assertThat(read("ampwire-rig-bridge.assets").findValuesAsString("platform"))
                .containsExactly(image);
    }

    /** CloudFormation changes the two properties that are left out in place. */
    @Test
    void anUpgradeKeepsTheReleasedNetworkAndService() throws IOException {
        JsonNode resources = synthesize("");
        try (InputStream released = BridgeStackTest.class.getResourceAsStream("/released-bridge-network.json")) {
            Json.parse(released.readAllBytes()).forEachEntry((id, before) -> {
                assertThat(resources.path(id).path("Type")).as(id).isEqualTo(before.path("Type"));
                assertThat(fixedProperties(resources.path(id))).as(id).isEqualTo(fixedProperties(before));
            });
        }
    }

    private static JsonNode fixedProperties(JsonNode resource) {
        return resource.withObjectProperty("Properties")
                .without(List.of("Tags", "HealthCheckPath", "TargetGroupAttributes"));
    }

    private JsonNode synthesize(String settings) throws IOException {
        Map<String, Object> context = new HashMap<>(AmpwireApp.FEATURE_FLAGS);
        context.putAll(LOOKUPS);
        Stream.of(("stage=rig " + settings).split(" "))
                .map(setting -> setting.split("=", 2))
                .forEach(sides -> context.put(sides[0], sides[1]));
        StageSettings stage = StageSettings.of(new CdkContext(context::get));
        Path image = Files.createDirectories(folder.resolve("image"));
        Files.writeString(image.resolve("Dockerfile"), "");
        App app = App.Builder.create()
                .context(context)
                .outdir(folder.resolve("out").toString())
                .build();
        StackProps.Builder props = StackProps.builder();
        if (context.containsKey("vpcId")) {
            props.env(Environment.builder().account(ACCOUNT).region(REGION).build());
        }
        new BridgeStack(
                app,
                props.build(),
                stage,
                new StateStack(app, props.build(), stage, folder.resolve("unused.jar")),
                image);
        app.synth();
        return read("ampwire-rig-bridge.template").path("Resources");
    }

    private JsonNode read(String name) throws IOException {
        return Json.parse(Files.readAllBytes(folder.resolve("out/" + name + ".json")));
    }

    private static JsonNode only(JsonNode resources, String type) {
        return resources
                .valueStream()
                .filter(resource -> resource.path("Type").asString().equals("AWS::" + type))
                .findFirst()
                .orElseThrow()
                .path("Properties");
    }

    private static Map.Entry<String, Object> lookup(String vpcId, Object... groups) {
        return Map.entry(
                "vpc-provider:account=" + ACCOUNT + ":filter.vpc-id=" + vpcId + ":region=" + REGION
                        + ":returnAsymmetricSubnets=true",
                Map.of(
                        "vpcId",
                        vpcId,
                        "vpcCidrBlock",
                        "10.0.0.0/16",
                        "availabilityZones",
                        List.of(),
                        "subnetGroups",
                        List.of(groups)));
    }

    private static Object group(String type, String subnets) {
        return Map.of(
                "name",
                type,
                "type",
                type,
                "subnets",
                ids(subnets).stream()
                        .map(id -> Map.of(
                                "subnetId",
                                id,
                                "availabilityZone",
                                REGION + id.charAt(id.length() - 1),
                                "routeTableId",
                                "rtb-1"))
                        .toList());
    }

    private static List<String> ids(String subnets) {
        return Stream.of(subnets.split(" ")).map(id -> "subnet-" + id).toList();
    }
}
