package dev.ampwire.infra;

import dev.ampwire.functions.aws.KeepWarmFunction;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import software.amazon.awscdk.Annotations;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.ApplicationLogLevel;
import software.amazon.awscdk.services.lambda.Architecture;
import software.amazon.awscdk.services.lambda.Code;
import software.amazon.awscdk.services.lambda.Function;
import software.amazon.awscdk.services.lambda.IFunction;
import software.amazon.awscdk.services.lambda.LoggingFormat;
import software.amazon.awscdk.services.lambda.Runtime;
import software.amazon.awscdk.services.lambda.SnapStartConf;
import software.amazon.awscdk.services.lambda.SystemLogLevel;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.scheduler.CfnSchedule;

/** Makes one stack's Lambda functions, all from the one jar, and their schedules. */
final class LambdaFactory {
    static final String ALIAS = KeepWarmFunction.ALIAS;
    static final Map<String, String> JAVA_OPTIONS =
            Map.of("JAVA_TOOL_OPTIONS", "-Dlogback.configurationFile=logback-aws.xml -Dhttp.maxConnections=32");

    /** Lambda limits how many snapshots an account makes at once, and does not say to how many. */
    private static final int LANES = 4;

    /** Lambda gives CPU in proportion to memory, and a whole core at about this size. */
    private static final int MEMORY_MB = 1536;

    private final Stack stack;
    private final FunctionResources resources;
    private final Code code;
    private final Role scheduler;
    private final List<Alias> aliases = new ArrayList<>();

    LambdaFactory(Stack stack, FunctionResources resources) {
        this.stack = stack;
        this.resources = resources;
        this.code = Code.fromAsset(resources.jar().toString());
        this.scheduler = Role.Builder.create(stack, "SchedulerRole")
                .assumedBy(new ServicePrincipal("scheduler.amazonaws.com"))
                .build();
    }

    /** What all of Ampwire's functions have in common. */
    static Function.Builder javaFunction(Stack stack, StageSettings settings, String name, Code code, LogGroup logs) {
        return Function.Builder.create(stack, name)
                .functionName(settings.name(name))
                .runtime(Runtime.JAVA_25)
                .architecture(Architecture.ARM_64)
                .code(code)
                .memorySize(MEMORY_MB)
                .logGroup(logs)
                // Lambda's own lines about each invocation outweigh Ampwire's, and only the JSON format can filter
                // them.
                .loggingFormat(LoggingFormat.JSON)
                .applicationLogLevelV2(ApplicationLogLevel.INFO)
                .systemLogLevelV2(SystemLogLevel.WARN);
    }

    /** A function that starts from a snapshot. Triggers must point at the alias that this returns. */
    Alias live(FunctionSpec spec, Class<?> entryPoint, Role role, Duration timeout) {
        Function.Builder builder =
                function(spec.name(), spec, entryPoint, role, timeout).snapStart(SnapStartConf.ON_PUBLISHED_VERSIONS);
        Integer reserved = resources.settings().apiConcurrency();
        if (spec instanceof FunctionSpec.OnHttp && reserved != null) {
            builder.reservedConcurrentExecutions(reserved);
        }
        if (resources.settings().adopted() != null) {
            // Lambda refuses a new version that equals the last, as it would when a stage adopts its own table.
            builder.description("Runs on an adopted table");
        }
        Function function = builder.build();
        Annotations.of(function)
                .acknowledgeWarning("@aws-cdk/aws-lambda:snapStartRequirePublish", "Its version is published below.");
        Alias alias = function.addAlias(ALIAS);
        if (aliases.size() >= LANES) {
            alias.getVersion()
                    .getNode()
                    .addDependency(aliases.get(aliases.size() - LANES).getVersion());
        }
        aliases.add(alias);
        return alias;
    }

    Function.Builder function(String name, FunctionSpec spec, Class<?> entryPoint, Role role, Duration timeout) {
        return function(name, entryPoint, role, timeout).environment(environment(spec));
    }

    /** One that runs nothing of the catalogue. */
    Function.Builder function(String name, Class<?> entryPoint, Role role, Duration timeout) {
        return javaFunction(
                        stack,
                        resources.settings(),
                        name,
                        code,
                        resources.state().functionLogs())
                .handler(entryPoint.getName())
                .role(role)
                .timeout(timeout)
                .environment(JAVA_OPTIONS);
    }

    /** Calls it as soon as this stack's snapshots exist, and then in each period. */
    void schedule(String name, IFunction target, java.time.Duration period, Object input) {
        scheduler.addToPolicy(Permissions.allow(target.getFunctionArn(), "lambda:InvokeFunction"));
        long minutes = period.toMinutes();
        CfnSchedule schedule = CfnSchedule.Builder.create(stack, name + "Schedule")
                .scheduleExpression("rate(" + minutes + (minutes == 1 ? " minute)" : " minutes)"))
                .flexibleTimeWindow(CfnSchedule.FlexibleTimeWindowProperty.builder()
                        .mode("OFF")
                        .build())
                .target(CfnSchedule.TargetProperty.builder()
                        .arn(target.getFunctionArn())
                        .roleArn(scheduler.getRoleArn())
                        .input(Json.MAPPER.writeValueAsString(input))
                        .build())
                .build();
        schedule.getNode().addDependency(scheduler);
        aliases.forEach(schedule.getNode()::addDependency);
    }

    /** Every function is told of every resource. Its role decides which it may use. */
    private Map<String, String> environment(FunctionSpec spec) {
        StateStack state = resources.state();
        Map<String, String> variables = new TreeMap<>(JAVA_OPTIONS);
        variables.put(Variable.FUNCTION.key(), spec.name());
        variables.put(Variable.STAGE.key(), resources.settings().stage());
        variables.put(Variable.SETTINGS.key(), Json.MAPPER.writeValueAsString(resources.functionSettings()));
        variables.put(Variable.TABLE.key(), state.tableName(stack));
        variables.put(Variable.IOT_ENDPOINT.key(), state.iotEndpoint());
        variables.put(Variable.QUEUE_URL.key(), resources.timers().getQueueUrl());
        variables.put(Variable.MASTER_KEY_SECRET.key(), state.masterKeyArn(stack));
        variables.put(Variable.ADMIN_KEY_SECRET.key(), state.adminKeyArn());
        if (spec instanceof FunctionSpec.OnStream) {
            variables.put(
                    Variable.FAILED_CHANGES_BUCKET.key(), state.failedChanges().getBucketName());
        }
        return variables;
    }
}
