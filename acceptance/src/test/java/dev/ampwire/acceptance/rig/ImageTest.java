package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The bridge's image, as its Dockerfile and the task definition describe it. */
class ImageTest {
    private static final Templates.Addresses NOWHERE =
            new Templates.Addresses("http://aws.invalid", "http://api.invalid", "alb.invalid");
    private static final String ENVIRONMENT = "/ContainerDefinitions/0/Environment";

    @Test
    void theUserOwnsTheJarAndTheCdkChoosesThePlatform() {
        Templates templates = new Templates(NOWHERE);
        Dockerfile image = Dockerfile.of(templates.only("ECS::TaskDefinition"));
        assertThat(image.owner()).isEqualTo(image.user()).doesNotStartWith("0:");
        assertThat(image.from()).doesNotContain("--platform");
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void theTaskServesAsItIsDefined() throws Exception {
        assumeFalse(Synthesis.FROM_CLASS_PATH, "No jar is built");
        try (Rig rig = Rig.withoutBridges();
                Site site = new Site(rig)) {
            Container container = new Container(rig.service().definition());
            BridgeTask task = start(rig, container);
            Charger charger = site.charger(Protocol.OCPP_201);
            var outcome = charger.command("ClearCache", "{}");
            charger.answer("ClearCache", "{status: 'Accepted'}");
            assertHas(Waits.result(outcome), "{state: 'completed'}");

            Path process = Path.of("/proc", Long.toString(task.process.pid()));
            assertThat(words(process.resolve("cmdline"))).isEqualTo(container.image.entryPoint());
            assertThat(words(process.resolve("environ")))
                    .containsAll(rig.service()
                            .definition()
                            .at(ENVIRONMENT)
                            .valueStream()
                            .map(variable -> variable.path("Name").asString() + "="
                                    + variable.path("Value").asString())
                            .toList());
            if (container.isIsolated()) {
                assertThat(Files.readString(process.resolve("status"))).contains("Uid:\t10001\t", "Gid:\t10001\t");
                assertThatThrownBy(() -> Files.createFile(process.resolve("root/tmp/file")))
                        .hasMessageContaining("Read-only");
            }

            rig.service().stop(task);
            assertThat(charger.wire().closed()).isCompletedWithValue(1001);
            assertThat(task.process.exitValue()).as("ended by SIGTERM").isEqualTo(143);
            assertThat(task.log().lines().filter(line -> !line.startsWith("{")))
                    .as("what Java has printed besides the log, and its notice about Netty")
                    .allMatch(line -> line.matches("Picked up .*|WARNING: .*(sun\\.misc\\.Unsafe|io\\.netty).*"));
            assumeTrue(container.isIsolated(), "It served, but only root can give it its user and file system");
            assumeTrue(container.hasImagesJava(), "It served, but the image's Java is not installed");
        }
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void withTlsTheTaskServesBothTargetGroups() throws Exception {
        assumeFalse(Synthesis.FROM_CLASS_PATH, "No jar is built");
        Templates stacks =
                new Templates(NOWHERE, Synthesis.with(Map.of("domain", "ocpp.example.com", "hostedZoneId", "Z1")));
        List<Resource> groups = stacks.all("ElasticLoadBalancingV2::TargetGroup");
        Resource withTls = stacks.only("ECS::TaskDefinition");
        assertThat(groups).hasSize(2);
        try (Rig rig = Rig.withoutBridges();
                Site site = new Site(rig);
                AutoCloseable changed = rig.cloud()
                        .templates()
                        .changed(rig.service().definition()::equals, task -> task.setAll(withTls.properties()))) {
            String host = start(rig, new Container(rig.service().definition()))
                    .target
                    .address
                    .getHostString();
            Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
            site.api().put(charger.path(""), "{securityProfile: 2, password: '%s'}", Charger.PASSWORD);
            Map<String, String> login = Map.of(
                    "Authorization",
                    Wire.basic(charger.id(), Charger.PASSWORD.getBytes(UTF_8)),
                    "X-Forwarded-Proto",
                    "https");
            for (Resource group : groups) {
                int port = group.at("/Port").asInt();
                assertThat(withTls.properties().findValuesAsString("ContainerPort"))
                        .contains(Integer.toString(port));
                assertThat(new Target(group, new InetSocketAddress(host, port)).check())
                        .isEqualTo(Target.State.HEALTHY);
                try (Wire wire = new Wire("ws://" + host + ":" + port, "/ocpp/" + charger.id(), login)) {
                    assertThat(wire.status()).isEqualTo(101);
                }
            }
        }
    }

    /** On Linux all of 127.0.0.0/8 is loopback. */
    private static BridgeTask start(Rig rig, Container container) throws IOException {
        String host = ThreadLocalRandom.current()
                .ints(3, 2, 255)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(".", "127.", ""));
        return rig.service().awaitHealthy(rig.service().startIn(container, host));
    }

    private static List<String> words(Path file) throws IOException {
        return List.of(Files.readString(file).split("\0"));
    }
}
