package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Deployment;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A whole deployment from the templates: the services, the functions on their triggers, and the bridge processes. */
public final class Rig implements Deployment {
    private static final Pattern RATE = Pattern.compile("rate\\((1 minute|([2-9]|\\d\\d+) minutes)\\)");

    private final Path logs;
    private final MovableClock clock = new MovableClock();
    private final Cloud cloud;
    private final BridgeService service;
    private final Lambda lambda;
    private final RuleEngine rules;
    private String mqttUrl;
    private final List<Runnable> schedules = new ArrayList<>();

    /** Only the services run, until it is deployed. */
    Rig(Path assembly) throws IOException {
        logs = Files.createTempDirectory(
                Files.createDirectories(Templates.ROOT.resolve("acceptance/target/runs")), "rig");
        Loopback loopback = new Loopback();
        Balancer balancer = new Balancer(loopback);
        cloud = new Cloud(loopback, loopback.serve(this::answer), "127.0.0.1:" + balancer.port, assembly);
        service = new BridgeService(cloud, balancer, logs);
        lambda = new Lambda(cloud, clock, logs, Rig::forTests);
        rules = new RuleEngine(cloud, lambda);
        cloud.iot.applyRules(rules);
    }

    /** Runs the custom resource of an adopted table, as CloudFormation would before all else. */
    void adoptTable() {
        for (Resource table : cloud.templates().all("Custom::AdoptedTable")) {
            String handler = cloud.templates()
                    .named("Lambda::Function", table.text("/ServiceToken"))
                    .orElseThrow()
                    .text("/Environment/Variables/USER_ON_EVENT_FUNCTION_ARN");
            JsonNode result = invoke(
                    handler, Json.tree(Map.of("RequestType", "Create", "ResourceProperties", table.properties())));
            assertThat(result.at("/Data/StreamArn").asString())
                    .isEqualTo(Templates.streamArn(table.text("/TableName")));
        }
    }

    Rig deploy(int bridgeCount) throws IOException {
        try {
            adoptTable();
            cloud.serve(new LambdaApi(cloud, lambda));
            connect(bridgeCount);
            mqttUrl = cloud.iot.openPasswordDoor(new Integrators(cloud)::login);
        } catch (RuntimeException | AssertionError e) {
            stop();
            throw e;
        }
        return this;
    }

    private void connect(int bridgeCount) throws IOException {
        List<BridgeTask> starting = new ArrayList<>();
        while (starting.size() < bridgeCount) {
            starting.add(service.start());
        }
        for (Resource mapping : cloud.templates().all("Lambda::EventSourceMapping")) {
            var unused = mapping.text("/EventSourceArn").contains(":sqs:")
                    ? new QueueSource(cloud, lambda, mapping)
                    : new StreamSource(cloud, lambda, mapping, clock);
        }
        cloud.templates().all("Scheduler::Schedule").forEach(this::schedule);
        // The first request loads the classes that a snapshot would hold.
        new Api(apiUrl(), adminKey()).get("/stations");
        starting.forEach(service::awaitHealthy);
    }

    /** Its logs stay in a new folder below {@code target/runs}. */
    public static Rig start() {
        return start(2);
    }

    /** For tests of the functions and their wiring, to which a second bridge adds nothing. */
    static Rig withOneBridge() {
        return start(1);
    }

    /** For tests that start their own. */
    static Rig withoutBridges() {
        return start(0);
    }

    private static Rig start(int bridgeCount) {
        try {
            return new Rig(Templates.ASSEMBLY).deploy(bridgeCount);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Cloud cloud() {
        return cloud;
    }

    /** All that were ever started, oldest first. */
    public List<BridgeTask> bridges() {
        return service.tasks();
    }

    public BridgeTask addBridge() throws IOException {
        return service.awaitHealthy(service.start());
    }

    BridgeService service() {
        return service;
    }

    /** As {@code aws lambda invoke} does. */
    public JsonNode invoke(String function, JsonNode event) {
        return lambda.invoke(function, event);
    }

    /**
     * Moves the functions' time on, and runs the sweep, which wakes every timer that is then due. Bridges keep the real
     * time, and lose their leases in a long skip, so do this on a rig of your own and last.
     */
    public void skip(Duration time) {
        clock.skip(time);
        schedules.forEach(Runnable::run);
    }

    /** Runs the function that the output {@code RedriveCommand} names. */
    JsonNode redrive() {
        String command = cloud.templates().output("RedriveCommand");
        return invoke(command.replaceAll("aws lambda invoke .*--function-name (\\S+) .*", "$1"), Json.object());
    }

    /** Takes up a change to the templates' policies, rules or functions. */
    public void redeploy() {
        cloud.iam.reload();
        lambda.reload();
        rules.reload();
    }

    /** @param name {@code functions} or {@code metrics} */
    public List<JsonNode> log(String name) {
        String text = new String(Templates.read(logs.resolve(name + ".log")), UTF_8);
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .map(Json::parse)
                .toList();
    }

    @Override
    public String apiUrl() {
        return cloud.templates().output("ApiUrl");
    }

    @Override
    public String stationUrl() {
        return cloud.templates().output("StationUrl").replaceAll("/ocpp$", "");
    }

    @Override
    public String mqttUrl() {
        return mqttUrl;
    }

    @Override
    public String adminKey() {
        return cloud.secret(cloud.templates().output("AdminKeySecret"));
    }

    /** Fails if anything happened that AWS would have refused. */
    @Override
    public void close() {
        try {
            cloud.violations().assertNone();
        } finally {
            stop();
        }
    }

    private void stop() {
        service.close();
        lambda.close();
        cloud.close();
    }

    /** Lambda reads a handler's list of failures only if the mapping says that there is one. */
    static List<String> failuresIn(Resource mapping, JsonNode result) {
        return Identity.matches(mapping.at("/FunctionResponseTypes"), "ReportBatchItemFailures")
                ? result.path("batchItemFailures").findValuesAsString("itemIdentifier")
                : List.of();
    }

    private Loopback.Response answer(Loopback.Request request) {
        return new ApiGateway(cloud, lambda).handle(request);
    }

    private void schedule(Resource schedule) {
        String function = schedule.text("/Target/Arn");
        assertThat(schedule.text("/ScheduleExpression")).matches(RATE);
        long minutes = Long.parseLong(schedule.text("/ScheduleExpression").replaceAll("\\D", ""));
        Runnable run = () -> lambda.invokeLater(function, Json.parse(schedule.text("/Target/Input")));
        boolean allowed = cloud.iam.allows(
                cloud.iam.assume(schedule.text("/Target/RoleArn"), "scheduler"), "lambda:InvokeFunction", function);
        if (allowed && Duration.ofMinutes(minutes).toHours() == 0) {
            schedules.add(run);
            var unused = cloud.loopback.loop.scheduleAtFixedRate(run, minutes, minutes, TimeUnit.MINUTES);
        }
    }

    /** Tests' webhook receivers are on loopback, and they cannot wait out the usual grace period. */
    private static String forTests(String settings) {
        return ((ObjectNode) Json.parse(settings))
                .put("allowLoopback", true)
                .put("graceSeconds", GRACE_SECONDS)
                .toString();
    }
}
