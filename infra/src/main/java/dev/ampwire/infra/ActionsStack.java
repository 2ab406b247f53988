package dev.ampwire.infra;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.aws.KeepWarmFunction;
import dev.ampwire.functions.aws.RuleEvent;
import dev.ampwire.functions.aws.TopicFunction;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.model.Actions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import software.amazon.awscdk.App;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.iot.CfnTopicRule;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.CfnEventInvokeConfig;
import software.amazon.awscdk.services.lambda.CfnPermission;

/**
 * One function for each action and topic, with its IoT rules. Each takes six of a stack's 500 resources, so they have a
 * stack to themselves, and those with the same needs share a role.
 */
final class ActionsStack extends Stack {
    /** The bridge publishes an unanswered call again, and then the station does, so an old copy is of little use. */
    private static final Duration CALL_AGE = Duration.minutes(5);

    /** Nobody sends the other messages again. This is Lambda's limit. */
    private static final Duration MESSAGE_AGE = Duration.hours(6);

    private final FunctionResources resources;
    private final Map<Set<Need>, Role> roles = new HashMap<>();
    private final Role ruleErrors;

    ActionsStack(App app, StackProps props, FunctionResources resources) {
        super(app, resources.settings().name("actions"), props);
        this.resources = resources;
        ruleErrors = Role.Builder.create(this, "RuleErrorRole")
                .assumedBy(new ServicePrincipal("iot.amazonaws.com"))
                .build();
        ruleErrors.addToPolicy(Permissions.allow(resources.ruleErrors().getQueueArn(), "sqs:SendMessage"));
        LambdaFactory lambdas = new LambdaFactory(this, resources);
        for (FunctionSpec spec : Catalogue.without(resources.settings().externalActions())) {
            if (spec instanceof FunctionSpec.OnTopic function) {
                Role role = roles.computeIfAbsent(function.needs(), this::role);
                Alias alias = lambdas.live(function, TopicFunction.class, role, Duration.seconds(25));
                CfnEventInvokeConfig retries = retries(function, alias);
                for (int i = 0; i < function.filters().size(); i++) {
                    rule(
                                    function.name() + (i == 0 ? "" : i + 1),
                                    function.filters().get(i),
                                    alias)
                            .getNode()
                            .addDependency(retries);
                }
            }
        }
        keepWarm(lambdas);
    }

    /** In the last stack, so that its first run finds every function. */
    private void keepWarm(LambdaFactory lambdas) {
        StageSettings settings = resources.settings();
        Role role = FunctionRoles.logging(this, "KeepWarm", resources.state().functionLogs());
        // A list of some fifty ARNs would come near the size limit of a role's policies.
        role.addToPolicy(Permissions.allow(
                Permissions.function(settings.name("*") + ":" + LambdaFactory.ALIAS), "lambda:InvokeFunction"));
        CdkNagFindings.acceptWildcard(
                role, "arn:.*:function:ampwire-.*", "It calls every function of this stage, and no other.");
        List<String> idle = Catalogue.without(settings.externalActions()).stream()
                .filter(spec -> !(spec instanceof FunctionSpec.OnSchedule))
                .map(spec -> settings.name(spec.name()))
                .toList();
        lambdas.schedule(
                "KeepWarm",
                lambdas.function("KeepWarm", KeepWarmFunction.class, role, Duration.minutes(5))
                        .build(),
                java.time.Duration.ofDays(1),
                Map.of(KeepWarmFunction.FUNCTIONS, idle));
    }

    private Role role(Set<Need> needs) {
        String id = needs.stream().sorted().map(Need::name).collect(Collectors.joining("-"));
        Role role = new FunctionRoles(this, resources).create(id, needs);
        role.addToPolicy(Permissions.allow(resources.failedMessages().getQueueArn(), "sqs:SendMessage"));
        return role;
    }

    private CfnEventInvokeConfig retries(FunctionSpec.OnTopic function, Alias alias) {
        boolean repeated = function.answersAction() && !Actions.isUnconfirmed(function.name());
        CfnEventInvokeConfig retries = CfnEventInvokeConfig.Builder.create(this, function.name() + "Retries")
                .functionName(alias.getLambda().getFunctionName())
                .qualifier(LambdaFactory.ALIAS)
                .maximumRetryAttempts(2)
                .maximumEventAgeInSeconds((repeated ? CALL_AGE : MESSAGE_AGE).toSeconds())
                .destinationConfig(CfnEventInvokeConfig.DestinationConfigProperty.builder()
                        .onFailure(CfnEventInvokeConfig.OnFailureProperty.builder()
                                .destination(resources.failedMessages().getQueueArn())
                                .build())
                        .build())
                .build();
        retries.getNode().addDependency(alias);
        return retries;
    }

    /** The permission comes first, so that a rule never fires before it may invoke. */
    private CfnTopicRule rule(String id, TopicFilter filter, Alias alias) {
        String name = resources.settings().name(id).replace('-', '_');
        CfnPermission permission = CfnPermission.Builder.create(this, id + "Permission")
                .action("lambda:InvokeFunction")
                .functionName(alias.getFunctionArn())
                .principal("iot.amazonaws.com")
                .sourceArn(Permissions.iot("rule/" + name))
                .build();
        CfnTopicRule rule = CfnTopicRule.Builder.create(this, id + "Rule")
                .ruleName(name)
                .topicRulePayload(CfnTopicRule.TopicRulePayloadProperty.builder()
                        .awsIotSqlVersion("2016-03-23")
                        .sql(RuleEvent.sql(filter, resources.settings().topics()))
                        .actions(List.of(CfnTopicRule.ActionProperty.builder()
                                .lambda(CfnTopicRule.LambdaActionProperty.builder()
                                        .functionArn(alias.getFunctionArn())
                                        .build())
                                .build()))
                        .errorAction(CfnTopicRule.ActionProperty.builder()
                                .sqs(CfnTopicRule.SqsActionProperty.builder()
                                        .queueUrl(resources.ruleErrors().getQueueUrl())
                                        .roleArn(ruleErrors.getRoleArn())
                                        .build())
                                .build())
                        .build())
                .build();
        rule.getNode().addDependency(permission, ruleErrors);
        return rule;
    }
}
