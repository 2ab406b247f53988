package dev.ampwire.infra;

import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import java.util.Map;
import java.util.TreeMap;
import software.amazon.awscdk.Annotations;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.Architecture;
import software.amazon.awscdk.services.lambda.Code;
import software.amazon.awscdk.services.lambda.Function;
import software.amazon.awscdk.services.lambda.Runtime;
import software.amazon.awscdk.services.lambda.SnapStartConf;
import software.amazon.awscdk.services.scheduler.CfnSchedule;

/** Makes one stack's Lambda functions, all from the one jar, and their schedules. */
final class LambdaFactory {
    static final String ALIAS = "live";

    /** Lambda gives CPU in proportion to memory, and a whole core at about this size. */
    private static final int MEMORY_MB = 1536;

    /** Lambda deletes a Java snapshot after 14 days without a call, and calls fail while it makes another. */
    private static final java.time.Duration KEEP_WARM_PERIOD = java.time.Duration.ofDays(1);

    private final Stack stack;
    private final FunctionResources resources;
    private final Code code;
    private final Role scheduler;

    LambdaFactory(Stack stack, FunctionResources resources) {
        this.stack = stack;
        this.resources = resources;
        this.code = Code.fromAsset(resources.jar().toString());
        this.scheduler = Role.Builder.create(stack, "SchedulerRole")
                .assumedBy(new ServicePrincipal("scheduler.amazonaws.com"))
                .build();
        // A list of some fifty ARNs would come near the size limit of a role's policies.
        scheduler.addToPolicy(Permissions.allow(
                "arn:" + stack.getPartition() + ":lambda:" + stack.getRegion() + ":" + stack.getAccount() + ":function:"
                        + resources.settings().name("*") + ":" + ALIAS,
                "lambda:InvokeFunction"));
        CdkNagFindings.acceptWildcard(
                scheduler, "arn:.*:function:ampwire-.*", "It calls every function of this stage, and no other.");
    }

    /** A function that starts from a snapshot. Triggers must point at the alias that this returns. */
    Alias live(FunctionSpec spec, Class<?> entryPoint, Role role, Duration timeout) {
        Function function = function(spec.name(), spec, entryPoint, role, timeout)
                .snapStart(SnapStartConf.ON_PUBLISHED_VERSIONS)
                .build();
        Annotations.of(function)
                .acknowledgeWarning("@aws-cdk/aws-lambda:snapStartRequirePublish", "Its version is published below.");
        Alias alias = function.addAlias(ALIAS);
        if (spec instanceof FunctionSpec.OnSchedule scheduled) {
            schedule(spec.name(), alias, scheduled.period(), "{}");
        } else {
            schedule(spec.name(), alias, KEEP_WARM_PERIOD, "{\"keepWarm\":true}");
        }
        return alias;
    }

    Function.Builder function(String name, FunctionSpec spec, Class<?> entryPoint, Role role, Duration timeout) {
        return Function.Builder.create(stack, name)
                .functionName(resources.settings().name(name))
                .runtime(Runtime.JAVA_25)
                .architecture(Architecture.ARM_64)
                .code(code)
                .handler(entryPoint.getName())
                .role(role)
                .memorySize(MEMORY_MB)
                .timeout(timeout)
                .logGroup(resources.logs())
                .environment(environment(spec));
    }

    private void schedule(String name, Alias alias, java.time.Duration period, String input) {
        long minutes = period.toMinutes();
        CfnSchedule schedule = CfnSchedule.Builder.create(stack, name + "Schedule")
                .scheduleExpression("rate(" + minutes + (minutes == 1 ? " minute)" : " minutes)"))
                .flexibleTimeWindow(CfnSchedule.FlexibleTimeWindowProperty.builder()
                        .mode("OFF")
                        .build())
                .target(CfnSchedule.TargetProperty.builder()
                        .arn(alias.getFunctionArn())
                        .roleArn(scheduler.getRoleArn())
                        .input(input)
                        .build())
                .build();
        schedule.getNode().addDependency(scheduler);
    }

    /** Every function is told of every resource. Its role decides which it may use. */
    private Map<String, String> environment(FunctionSpec spec) {
        StateStack state = resources.state();
        Map<String, String> variables = new TreeMap<>();
        variables.put("JAVA_TOOL_OPTIONS", "-Dlogback.configurationFile=logback-aws.xml -Dhttp.maxConnections=32");
        variables.put(Variable.FUNCTION.key(), spec.name());
        variables.put(Variable.STAGE.key(), resources.settings().stage());
        variables.put(Variable.SETTINGS.key(), Json.MAPPER.writeValueAsString(resources.functionSettings()));
        variables.put(Variable.TABLE.key(), state.table().getTableName());
        variables.put(Variable.IOT_ENDPOINT.key(), state.iotEndpoint());
        variables.put(Variable.QUEUE_URL.key(), resources.timers().getQueueUrl());
        variables.put(Variable.MASTER_KEY_SECRET.key(), state.masterKeyArn());
        variables.put(Variable.ADMIN_KEY_SECRET.key(), state.adminKeyArn());
        if (spec instanceof FunctionSpec.OnStream) {
            variables.put(
                    Variable.FAILED_CHANGES_BUCKET.key(), state.failedChanges().getBucketName());
        }
        return variables;
    }
}
