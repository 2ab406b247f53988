package dev.ampwire.acceptance.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Deployment;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.bridge.aws.BridgeMain;
import dev.ampwire.bridge.listen.HeldPort;
import dev.ampwire.storage.aws.Variable;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The ECS service: it starts tasks from the task definition, replaces unhealthy ones, and stops them in ECS's order. */
final class BridgeService implements AutoCloseable {
    private final Cloud cloud;
    private final Balancer balancer;
    private final Path logs;
    private final Resource group;
    private final String balancingApi;
    private final List<BridgeTask> tasks = new CopyOnWriteArrayList<>();
    private final List<HeldPort> ports = new CopyOnWriteArrayList<>();

    BridgeService(Cloud cloud, Balancer balancer, Path logs) {
        this.cloud = cloud;
        this.balancer = balancer;
        this.logs = logs;
        String groupArn =
                cloud.templates().only("ElasticLoadBalancingV2::Listener").text("/DefaultActions/0/TargetGroupArn");
        group = cloud.templates()
                .named("ElasticLoadBalancingV2::TargetGroup", groupArn)
                .orElseThrow();
        balancingApi = cloud.loopback.serve(new TargetHealthApi(cloud, groupArn, balancer.targets)::handle);
    }

    /** All that were ever started, oldest first. */
    List<BridgeTask> tasks() {
        return List.copyOf(tasks);
    }

    /** A task that starts quickly on the test's JDK, with short timeouts and a free port. */
    BridgeTask start() throws IOException {
        Path folder = newFolder();
        HeldPort port = HeldPort.onLoopback(0);
        ports.add(port);
        InetSocketAddress address = new InetSocketAddress(NetUtil.LOCALHOST4.getHostAddress(), port.number());
        Map<String, String> variables = variables(address.getHostString());
        variables.put(Variable.PORT.key(), Integer.toString(port.number()));
        variables.replace(Variable.PING_SECONDS.key(), Integer.toString(Deployment.PING_SECONDS));
        variables.replace(Variable.COMMAND_SECONDS.key(), Integer.toString(Deployment.COMMAND_SECONDS));
        variables.put("JAVA_TOOL_OPTIONS", "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        ProcessBuilder command = new ProcessBuilder(entryPointIn(folder)).directory(folder.toFile());
        command.environment().clear();
        command.environment().putAll(variables);
        return run(command, folder, address);
    }

    /** A task as its definition says. It has a loopback address to itself, so it keeps its ports. */
    BridgeTask startIn(Container container, String host) throws IOException {
        Path folder = newFolder();
        return run(
                container.command(folder, variables(host)),
                folder,
                new InetSocketAddress(host, group.at("/Port").asInt()));
    }

    /** Waits until it has passed the health check, and so takes stations. */
    BridgeTask awaitHealthy(BridgeTask task) {
        Waits.eventually()
                .until(() -> !task.process.isAlive()
                        || !cloud.violations().all().isEmpty()
                        || task.target.check() == Target.State.HEALTHY);
        cloud.violations().assertNone();
        assertThat(task.process.isAlive()).as(task::log).isTrue();
        return task;
    }

    /**
     * Makes the health checks of so long a time, without the waits between them. Then it stops each task that is
     * unhealthy, and starts another.
     */
    void checkHealthFor(Duration time) throws IOException {
        long rounds = time.toSeconds() / group.at("/HealthCheckIntervalSeconds").asInt();
        for (BridgeTask task : tasks()) {
            for (long round = 0; round < rounds && balancer.targets.contains(task.target); round++) {
                if (task.target.check() == Target.State.UNHEALTHY) {
                    start();
                    stop(task);
                }
            }
        }
    }

    /** The task is deregistered, the balancer cuts what is still open after the delay, and only then comes SIGTERM. */
    void stop(BridgeTask task) {
        Duration delay = Duration.ofSeconds(group.at("/TargetGroupAttributes")
                .valueStream()
                .filter(attribute -> attribute.path("Key").asString().equals("deregistration_delay.timeout_seconds"))
                .mapToInt(attribute -> attribute.path("Value").asInt())
                .findFirst()
                .orElse(300));
        task.target.deregister();
        Instant end = Instant.now().plus(delay);
        Waits.eventually()
                .atMost(delay.plus(Waits.PATIENCE))
                .until(() -> task.target.connections.isEmpty() || Instant.now().isAfter(end));
        task.target.cut();
        task.terminate(Duration.ofSeconds(
                definition().at("/ContainerDefinitions/0/StopTimeout").asInt(30)));
    }

    @Override
    public void close() {
        tasks.forEach(BridgeTask::kill);
        ports.forEach(HeldPort::close);
    }

    Resource definition() {
        return cloud.templates().only("ECS::TaskDefinition");
    }

    private BridgeTask run(ProcessBuilder command, Path folder, InetSocketAddress address) throws IOException {
        Target target = new Target(group, address);
        BridgeTask task =
                new BridgeTask(command, folder.resolve("bridge.log"), target, () -> balancer.targets.remove(target));
        tasks.add(task);
        balancer.targets.add(target);
        return task;
    }

    private Path newFolder() throws IOException {
        return Files.createDirectories(logs.resolve("bridge" + (tasks.size() + 1)));
    }

    /** The definition's own, those of Fargate, and those that keep the task on loopback. */
    private Map<String, String> variables(String host) {
        Map<String, String> variables =
                cloud.runtimeVariables(cloud.iam.assume(definition().text("/TaskRoleArn"), "ecs-tasks"));
        definition()
                .at("/ContainerDefinitions/0/Environment")
                .forEach(variable -> variables.put(
                        variable.path("Name").asString(), variable.path("Value").asString()));
        assertThat(variables.get(Variable.PORT.key()))
                .as("the port that the balancer leads to")
                .isEqualTo(cloud.templates().only("ECS::Service").text("/LoadBalancers/0/ContainerPort"));
        variables.put(Variable.HOST.key(), host);
        variables.put("AWS_ENDPOINT_URL_IOT_DATA_PLANE", cloud.iot.webSocketEndpoint());
        variables.put("AWS_ENDPOINT_URL_ELASTIC_LOAD_BALANCING_V2", balancingApi);
        return variables;
    }

    /** Follows the Dockerfile's COPY into the working folder, and gives its ENTRYPOINT. */
    private List<String> entryPointIn(Path folder) throws IOException {
        Dockerfile image = Dockerfile.of(definition());
        Files.createSymbolicLink(
                folder.resolve(image.workFolder().relativize(image.destination())),
                image.source().toRealPath());
        List<String> command = new ArrayList<>(image.entryPoint());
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
