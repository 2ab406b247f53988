package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.bridge.aws.BridgeMain;
import dev.ampwire.bridge.listen.HeldPort;
import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** One Fargate task: a process that runs the image's entry command, with the task definition's variables and role. */
public final class BridgeTask implements AutoCloseable {
    private final Balancer balancer;
    private final Violations violations;
    private final Resource targetGroup;
    private final Path log;
    private final HeldPort held;
    private final int port;
    private final Process process;

    /** @param overrides new values for those of the template's variables that a test needs changed */
    BridgeTask(Cloud cloud, Balancer balancer, Path folder, Map<Variable, Object> overrides) throws IOException {
        this.balancer = balancer;
        this.violations = cloud.violations();
        Resource task = cloud.templates().only("ECS::TaskDefinition");
        targetGroup = cloud.templates()
                .named(
                        "ElasticLoadBalancingV2::TargetGroup",
                        cloud.templates()
                                .only("ElasticLoadBalancingV2::Listener")
                                .text("/DefaultActions/0/TargetGroupArn"))
                .orElseThrow();
        Map<String, String> variables =
                cloud.runtimeVariables(cloud.iam.assume(task.text("/TaskRoleArn"), "ecs-tasks"));
        task.at("/ContainerDefinitions/0/Environment")
                .forEach(variable -> variables.put(
                        variable.path("Name").asString(), variable.path("Value").asString()));
        assertThat(variables.get(Variable.PORT.key()))
                .as("the port that the balancer leads to")
                .isEqualTo(cloud.templates().only("ECS::Service").text("/LoadBalancers/0/ContainerPort"));
        held = HeldPort.onLoopback(0);
        port = held.number();
        overrides.forEach((variable, value) -> variables.replace(variable.key(), value.toString()));
        variables.put(Variable.PORT.key(), Integer.toString(port));
        variables.put(Variable.HOST.key(), "127.0.0.1");
        variables.put("AWS_ENDPOINT_URL_IOT_DATA_PLANE", cloud.iot.webSocketEndpoint());
        variables.put("JAVA_TOOL_OPTIONS", "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        log = Files.createDirectories(folder).resolve("bridge.log");
        Path image = Templates.ASSEMBLY.resolve(
                "asset." + task.text("/ContainerDefinitions/0/Image").replaceAll(".*:", ""));
        ProcessBuilder builder = new ProcessBuilder(command(image, folder))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Waits for the target group's health check, and then takes stations. */
    BridgeTask enterService() {
        Waits.eventually().until(() -> !process.isAlive() || !violations.all().isEmpty() || isHealthy());
        violations.assertNone();
        assertThat(process.isAlive()).as(this::log).isTrue();
        balancer.targets.add(port);
        return this;
    }

    /** Reaches this bridge, and not whichever the balancer would choose. */
    public String stationUrl() {
        return "ws://127.0.0.1:" + port;
    }

    public String log() {
        return new String(Templates.read(log), UTF_8);
    }

    /** {@code kill -9}. */
    public void kill() {
        balancer.targets.remove(Integer.valueOf(port));
        process.destroyForcibly().onExit().join();
    }

    /** As ECS stops a task: out of the balancer, then SIGTERM. */
    @Override
    public void close() {
        balancer.targets.remove(Integer.valueOf(port));
        process.destroy();
        process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join().destroyForcibly();
        held.close();
    }

    private boolean isHealthy() {
        try {
            URI check = URI.create("http://127.0.0.1:" + port + targetGroup.text("/HealthCheckPath"));
            return ((HttpURLConnection) check.toURL().openConnection()).getResponseCode() == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    /** Follows the Dockerfile's COPY into the working folder, and gives its ENTRYPOINT. */
    private static List<String> command(Path image, Path folder) throws IOException {
        Map<String, String> dockerfile = Files.readAllLines(image.resolve("Dockerfile")).stream()
                .filter(line -> line.matches("[A-Z]+ .*"))
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(line -> line[0], line -> line[1]));
        String[] copy = dockerfile.get("COPY").split(" ", 2);
        Files.createSymbolicLink(
                folder.resolve(Path.of(dockerfile.get("WORKDIR")).relativize(Path.of(copy[1]))),
                image.resolve(copy[0]).toRealPath());
        List<String> command = new ArrayList<>(Json.parse(dockerfile.get("ENTRYPOINT"))
                .valueStream()
                .map(JsonNode::asString)
                .toList());
        command.set(
                0,
                Path.of(System.getProperty("java.home"), "bin", command.get(0)).toString());
        if (Synthesis.FROM_CLASS_PATH) {
            command.subList(command.indexOf("-jar"), command.size()).clear();
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), BridgeMain.class.getName()));
        }
        return command;
    }
}
