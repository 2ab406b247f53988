package dev.ampwire.infra;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.aws.HttpFunction;
import dev.ampwire.functions.aws.QueueFunction;
import dev.ampwire.functions.aws.ScheduleFunction;
import dev.ampwire.functions.catalogue.FunctionSpec;
import java.nio.file.Path;
import java.util.Map;
import software.amazon.awscdk.App;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.EventInvokeConfigOptions;
import software.amazon.awscdk.services.lambda.eventsources.SqsEventSource;
import software.amazon.awscdk.services.sqs.DeadLetterQueue;
import software.amazon.awscdk.services.sqs.Queue;
import software.amazon.awscdk.services.sqs.QueueEncryption;

/** The functions that are not on topics, with the HTTP API, the queues, the alarms and the policies for MQTT clients. */
final class FunctionsStack extends Stack {
    private static final long QUEUE_TIMEOUT_SECONDS = FunctionSpec.OnQueue.LONGEST_CALL.toSeconds() + 15;

    /** Lambda's advice, which leaves room for its own retries when it is throttled. */
    private static final int VISIBILITY_PER_TIMEOUT = 6;

    private final FunctionResources resources;
    private final LambdaFactory lambdas;
    private final FunctionRoles roles;

    FunctionsStack(App app, StackProps props, StageSettings settings, StateStack state, String stationUrl, Path jar) {
        super(app, settings.name("functions"), props);
        HttpApiGateway api = new HttpApiGateway(this, settings);
        Queue failedTimers = deadLetters("FailedTimers");
        Queue timers = queue("Timers")
                .visibilityTimeout(Duration.seconds(QUEUE_TIMEOUT_SECONDS * VISIBILITY_PER_TIMEOUT))
                .deadLetterQueue(DeadLetterQueue.builder()
                        .queue(failedTimers)
                        .maxReceiveCount(5)
                        .build())
                .build();
        resources = new FunctionResources(
                settings,
                state,
                jar,
                timers,
                deadLetters("FailedMessages"),
                deadLetters("RuleErrors"),
                settings.forFunctions(api.url(), stationUrl));
        // CloudFormation cannot drop an export that is in use, as setting apiUrl later would otherwise do.
        exportValue(api.url());
        FormerExports.keepLogGroup(this, settings);
        lambdas = new LambdaFactory(this, resources);
        roles = new FunctionRoles(this, resources);
        Monitoring monitoring = new Monitoring(this, resources, failedTimers);
        for (FunctionSpec spec : Catalogue.functions()) {
            if (spec instanceof FunctionSpec.OnHttp) {
                // API Gateway waits 30 s.
                api.serve(lambdas.live(spec, HttpFunction.class, role(spec), Duration.seconds(29)));
            } else if (spec instanceof FunctionSpec.OnStream) {
                monitoring.watchStream(new StreamConsumer(this, resources, lambdas, roles).add(spec));
            } else if (spec instanceof FunctionSpec.OnQueue) {
                onQueue(spec);
            } else if (spec instanceof FunctionSpec.OnSchedule scheduled) {
                monitoring.watchSchedule(spec.name(), onSchedule(scheduled));
            }
        }
        monitoring.addDashboard();
        settings.tenants().forEach(tenant -> ClientPolicies.add(this, settings, tenant));
        output("ApiUrl", resources.functionSettings().apiUrl(), "The HTTP API, OCPI and the console");
        output("FailedTimersQueue", failedTimers.getQueueArn(), "Timers that failed five times");
        output(
                "FailedMessagesQueue",
                resources.failedMessages().getQueueUrl(),
                "MQTT messages on which a function failed");
        output("RuleErrorsQueue", resources.ruleErrors().getQueueUrl(), "MQTT messages that a rule could not deliver");
    }

    FunctionResources resources() {
        return resources;
    }

    private void onQueue(FunctionSpec spec) {
        lambdas.live(spec, QueueFunction.class, role(spec), Duration.seconds(QUEUE_TIMEOUT_SECONDS))
                .addEventSource(SqsEventSource.Builder.create(resources.timers())
                        .batchSize(10)
                        .reportBatchItemFailures(true)
                        .build());
    }

    /** The next run does all that a failed one left, so nothing is retried. */
    private Alias onSchedule(FunctionSpec.OnSchedule spec) {
        Duration period = Duration.seconds(spec.period().toSeconds());
        Alias alias = lambdas.live(spec, ScheduleFunction.class, role(spec), period);
        alias.configureAsyncInvoke(EventInvokeConfigOptions.builder()
                .retryAttempts(0)
                .maxEventAge(period)
                .build());
        lambdas.schedule(spec.name(), alias, spec.period(), Map.of());
        return alias;
    }

    private Role role(FunctionSpec spec) {
        return roles.create(spec.name(), spec.needs());
    }

    private Queue.Builder queue(String id) {
        return Queue.Builder.create(this, id + "Sqs")
                .encryption(QueueEncryption.SQS_MANAGED)
                .enforceSsl(true)
                .retentionPeriod(Duration.days(14));
    }

    private Queue deadLetters(String id) {
        Queue queue = queue(id).build();
        CdkNagFindings.accept(queue, "SQS3", "This is itself a queue of dead letters, and an alarm watches it.");
        return queue;
    }

    private void output(String name, String value, String description) {
        CfnOutput.Builder.create(this, name)
                .value(value)
                .description(description)
                .build();
    }
}
