package dev.ampwire.infra;

import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.cloudwatch.Alarm;
import software.amazon.awscdk.services.cloudwatch.AlarmWidget;
import software.amazon.awscdk.services.cloudwatch.ComparisonOperator;
import software.amazon.awscdk.services.cloudwatch.Dashboard;
import software.amazon.awscdk.services.cloudwatch.GraphWidget;
import software.amazon.awscdk.services.cloudwatch.IMetric;
import software.amazon.awscdk.services.cloudwatch.IWidget;
import software.amazon.awscdk.services.cloudwatch.MetricOptions;
import software.amazon.awscdk.services.cloudwatch.TreatMissingData;
import software.amazon.awscdk.services.cloudwatch.actions.SnsAction;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.sns.Topic;
import software.amazon.awscdk.services.sns.subscriptions.EmailSubscription;
import software.amazon.awscdk.services.sqs.Queue;

/** The alarms, their topic and the dashboard. docs/deploy.md says what to do about each alarm. */
final class Monitoring {
    private static final Duration MINUTE = Duration.minutes(1);
    private static final int WIDGETS_PER_ROW = 4;

    private final Stack stack;
    private final StageSettings settings;
    private final Topic topic;
    private final List<IWidget> widgets = new ArrayList<>();

    Monitoring(Stack stack, FunctionResources resources, Queue failedTimers) {
        this.stack = stack;
        this.settings = resources.settings();
        this.topic = topic();
        graph("Connected stations", own(settings, Metric.CONNECTIONS, "Sum"));
        graph("Calls answered", own(settings, Metric.CALL_LATENCY, "SampleCount"));
        graph(
                "Call latency (ms)",
                own(settings, Metric.CALL_LATENCY, "p50"),
                own(settings, Metric.CALL_LATENCY, "p99"));
        alarm(
                "UnansweredCalls",
                metric(unansweredCalls(settings), Map.of(), "Sum"),
                1,
                3,
                "Stations' calls are not answered");
        alarm("Outages", own(settings, Metric.OUTAGES, "Sum"), 1, 3, "Functions cannot reach an AWS service");
        alarm("ApiFaults", own(settings, Metric.API_FAULTS, "Sum"), 1, 3, "The API answers with 5xx");
        alarm(
                "ChangesSetAside",
                own(settings, Metric.CHANGES_SET_ASIDE, "Sum"),
                1,
                1,
                "A change gave no events, and waits to be redriven");
        alarm("RuleErrors", waiting(resources.ruleErrors()), 1, 1, "An IoT rule could not invoke its function");
        alarm("FailedMessages", waiting(resources.failedMessages()), 1, 1, "A function failed on an MQTT message");
        alarm("FailedTimers", waiting(failedTimers), 1, 1, "A timer failed five times");
    }

    /** A metric filter cannot have a fixed dimension, so the stage is in the name. */
    static String unansweredCalls(StageSettings settings) {
        return "UnansweredCalls-" + settings.stage();
    }

    static IMetric own(StageSettings settings, Metric metric, String statistic) {
        return metric(metric.metricName(), Map.of(Metric.DIMENSION, settings.stage()), statistic);
    }

    void watchStream(Alias function) {
        IMetric age = function.getLambda().metric("IteratorAge", perMinute("Maximum"));
        alarm("StreamAge", age, Duration.minutes(5).toMilliseconds(), 3, "Events and webhooks are five minutes late");
    }

    void watchSchedule(String name, Alias function) {
        alarm(
                name + "Errors",
                function.getLambda().metricErrors(perMinute("Sum")),
                1,
                3,
                "The scheduled function " + name + " fails");
    }

    /** To be called once all is watched. */
    void addDashboard() {
        Dashboard.Builder.create(stack, "Dashboard")
                .dashboardName(settings.name(stack.getRegion()))
                .widgets(AwsCalls.batches(widgets, WIDGETS_PER_ROW))
                .build();
    }

    private Topic topic() {
        Topic alarms = Topic.Builder.create(stack, "Alarms").enforceSsl(true).build();
        // A policy of the topic's own replaces the default one, through which CloudWatch would publish.
        alarms.addToResourcePolicy(PolicyStatement.Builder.create()
                .principals(List.of(new ServicePrincipal("cloudwatch.amazonaws.com")))
                .actions(List.of("sns:Publish"))
                .resources(List.of(alarms.getTopicArn()))
                .conditions(Map.of("StringEquals", Map.of("aws:SourceAccount", stack.getAccount())))
                .build());
        if (settings.alarmEmail() != null) {
            alarms.addSubscription(new EmailSubscription(settings.alarmEmail()));
        }
        CfnOutput.Builder.create(stack, "AlarmTopic")
                .value(alarms.getTopicArn())
                .description("Hears every alarm")
                .build();
        return alarms;
    }

    private void graph(String title, IMetric... metrics) {
        widgets.add(
                GraphWidget.Builder.create().title(title).left(List.of(metrics)).build());
    }

    private void alarm(String name, IMetric metric, Number threshold, int minutes, String meaning) {
        Alarm alarm = Alarm.Builder.create(stack, name + "Alarm")
                .alarmName(settings.name(name))
                .alarmDescription(meaning + ". See Alarms in docs/deploy.md.")
                .metric(metric)
                .threshold(threshold)
                .comparisonOperator(ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD)
                .evaluationPeriods(minutes)
                .treatMissingData(TreatMissingData.NOT_BREACHING)
                .build();
        alarm.addAlarmAction(new SnsAction(topic));
        widgets.add(AlarmWidget.Builder.create().title(name).alarm(alarm).build());
    }

    private static IMetric waiting(Queue queue) {
        return queue.metricApproximateNumberOfMessagesVisible(perMinute("Maximum"));
    }

    private static MetricOptions perMinute(String statistic) {
        return MetricOptions.builder().period(MINUTE).statistic(statistic).build();
    }

    private static IMetric metric(String name, Map<String, String> dimensions, String statistic) {
        return software.amazon.awscdk.services.cloudwatch.Metric.Builder.create()
                .namespace(Metric.NAMESPACE)
                .metricName(name)
                .dimensionsMap(dimensions)
                .statistic(statistic)
                .period(MINUTE)
                .build();
    }
}
