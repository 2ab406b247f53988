package dev.ampwire.acceptance.rig;

import com.amazonaws.services.lambda.runtime.Context;
import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** Runs the templates' functions. As on Lambda, an instance has credentials of its own and handles one event at a time. */
final class Lambda implements AutoCloseable {
    private static final int CONCURRENCY = 12;
    private static final int MAX_CHAIN = 16;
    private static final int MAX_PAYLOAD_BYTES = 6 * 1024 * 1024;
    private static final int MAX_ENVIRONMENT_BYTES = 4096;

    /** Lambda waits one minute and then two. */
    private static final Duration RETRY_STEP = Duration.ofSeconds(1);

    private final Cloud cloud;
    private final Clock clock;
    private final UnaryOperator<String> settings;
    private final LambdaCode code;
    private final Map<String, Target> targets = new ConcurrentHashMap<>();
    private final ScheduledExecutorService events =
            Executors.newScheduledThreadPool(CONCURRENCY, new DefaultThreadFactory("rig-lambda", true));

    private record Instance(Identity identity, LambdaCode.Handler handler) {}

    private record Target(Resource function, Deque<Instance> idle) {}

    /** @param settings changes what a test needs changed in the functions' settings */
    Lambda(Cloud cloud, Clock clock, Path logs, UnaryOperator<String> settings) {
        this.cloud = cloud;
        this.clock = clock;
        this.settings = settings;
        String anyAlias = cloud.templates()
                .arn(cloud.templates().all("Lambda::Alias").get(0).id());
        this.code = new LambdaCode(function(anyAlias), logs.resolve("functions.log"));
    }

    /** The function behind a name or ARN. One with SnapStart must be called through its alias. */
    Resource function(String name) {
        return target(name).function();
    }

    Identity roleOf(String name) {
        return cloud.iam.assume(function(name).text("/Role"), "lambda");
    }

    void reload() {
        targets.clear();
    }

    JsonNode invoke(String name, JsonNode event) {
        return invoke(name, event, 0);
    }

    /** @param chain how many invocations led to this one through the queue */
    JsonNode invoke(String name, JsonNode event, int chain) {
        if (chain >= MAX_CHAIN) {
            throw refusal("The recursion guard stopped " + name);
        }
        Target target = target(name);
        Instance instance = Optional.ofNullable(target.idle().poll()).orElseGet(() -> start(target.function()));
        instance.identity().chain = chain + 1;
        byte[] payload = Json.bytes(event);
        cloud.usage()
                .count(
                        "lambda:" + target.function().text("/FunctionName").replaceAll(".*-", ""),
                        payload.length,
                        MAX_PAYLOAD_BYTES);
        if (!target.function().at("/LoggingConfig/SystemLogLevel").asString("").equals("WARN")) {
            cloud.usage().count("logs:PlatformReport", 0, 1);
        }
        try {
            byte[] result = instance.handler().invoke(payload, context(target.function()));
            if (result.length > MAX_PAYLOAD_BYTES) {
                throw refusal(name + " returned over 6 MB");
            }
            return Json.parse(result);
        } catch (IllegalStateException e) {
            if (e.getCause() instanceof LinkageError) {
                throw refusal("The jar is not whole: " + e.getCause());
            }
            throw e;
        } finally {
            target.idle().push(instance);
        }
    }

    void invokeLater(String arn, JsonNode event) {
        cloud.chaos().deliver(events, () -> attempt(arn, event, 0));
    }

    private void attempt(String arn, JsonNode event, int retries) {
        try {
            invoke(arn, event);
        } catch (RuntimeException e) {
            JsonNode config = cloud.templates().all("Lambda::EventInvokeConfig").stream()
                    .filter(candidate ->
                            arn.endsWith(":" + candidate.text("/FunctionName") + ":" + candidate.text("/Qualifier")))
                    .map(Resource::properties)
                    .findFirst()
                    .orElseGet(Json::object);
            JsonNode destination = config.at("/DestinationConfig/OnFailure/Destination");
            if (retries < config.path("MaximumRetryAttempts").asInt(2)) {
                var unused = events.schedule(
                        () -> attempt(arn, event, retries + 1),
                        RETRY_STEP.toMillis() * (retries + 1),
                        TimeUnit.MILLISECONDS);
            } else if (destination.isString()) {
                String record = Json.tree(Map.of(
                                "version",
                                "1.0",
                                "requestContext",
                                Map.of("functionArn", arn, "condition", "RetriesExhausted"),
                                "requestPayload",
                                event))
                        .toString();
                cloud.sqs.call(roleOf(arn), "SendMessage", destination.asString(), Map.of("MessageBody", record));
            }
        }
    }

    private Target target(String name) {
        return targets.computeIfAbsent(name, unknown -> {
            Optional<Resource> alias = cloud.templates().named("Lambda::Alias", name);
            Resource function = cloud.templates()
                    .named(
                            "Lambda::Function",
                            alias.map(found -> found.text("/FunctionName")).orElse(name))
                    .orElseThrow(() -> refusal("There is no function " + name));
            if (alias.isEmpty() && function.properties().has("SnapStart")) {
                throw refusal(name + " is called without its alias, and so without its snapshot");
            }
            return new Target(function, new ConcurrentLinkedDeque<>());
        });
    }

    private Instance start(Resource function) {
        if (function.at("/Environment/Variables").toString().length() > MAX_ENVIRONMENT_BYTES) {
            throw refusal(function.id() + " has over 4 KB of variables");
        }
        Identity identity = cloud.iam.assume(function.text("/Role"), "lambda");
        Resource logs = cloud.templates()
                .named("Logs::LogGroup", function.text("/LoggingConfig/LogGroup"))
                .orElseThrow();
        cloud.iam.allows(identity, "logs:PutLogEvents", cloud.templates().arn(logs.id()));
        Map<String, String> variables = cloud.variables(function, identity);
        variables.computeIfPresent(Variable.SETTINGS.key(), (name, value) -> settings.apply(value));
        try {
            return new Instance(identity, code.create(function.text("/Handler"), variables, clock));
        } catch (IllegalStateException e) {
            throw refusal(function.text("/FunctionName") + " does not start: " + e.getCause());
        }
    }

    private Context context(Resource function) {
        long deadline = System.currentTimeMillis() + function.at("/Timeout").asInt(3) * 1000L;
        return (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getRemainingTimeInMillis" -> (int) (deadline - System.currentTimeMillis());
                    default -> throw refusal("The rig's context has no " + method.getName());
                });
    }

    private IllegalStateException refusal(String violation) {
        cloud.violations().add(violation);
        return new IllegalStateException(violation);
    }

    @Override
    public void close() {
        events.shutdownNow();
    }
}
