package dev.ampwire.infra;

import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.aws.TableLayout;
import java.util.Set;
import java.util.stream.Stream;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.logs.LogGroup;

/** Makes roles that allow the table, the log, and what a function declares that it needs. */
record FunctionRoles(Stack stack, FunctionResources resources) {
    /** A role that allows the log alone. */
    static Role logging(Stack stack, String id, LogGroup logs) {
        Role role = Role.Builder.create(stack, id + "Role")
                .assumedBy(new ServicePrincipal("lambda.amazonaws.com"))
                .build();
        role.addToPolicy(Permissions.allow(logs.getLogGroupArn(), "logs:CreateLogStream", "logs:PutLogEvents"));
        return role;
    }

    Role create(String id, Set<Need> needs) {
        Role role = logging(stack, id, resources.state().functionLogs());
        String table = resources.state().tableArn(stack);
        role.addToPolicy(Permissions.allow(
                table,
                "dynamodb:GetItem",
                "dynamodb:BatchGetItem",
                "dynamodb:Query",
                "dynamodb:PutItem",
                "dynamodb:DeleteItem"));
        role.addToPolicy(Permissions.allow(
                Stream.concat(Stream.of(TableLayout.ORDER), TableLayout.globalIndexes().stream())
                        .map(index -> table + "/index/" + index.name())
                        .toList(),
                "dynamodb:Query"));
        needs.stream().sorted().map(this::statement).forEach(role::addToPolicy);
        Permissions.acceptTopicWildcards(role);
        return role;
    }

    private PolicyStatement statement(Need need) {
        Topics topics = resources.settings().topics();
        return switch (need) {
            case STATION_TOPICS ->
                Permissions.allow(Permissions.stationTopics("topic", topics, "dn/*/*/*"), "iot:Publish");
            case COMMAND_TOPICS ->
                Permissions.allow(Permissions.stationTopics("topic", topics, "cmd/response/*/*"), "iot:Publish");
            case EVENT_TOPICS ->
                Permissions.allow(Permissions.iot("topic/" + topics.eventRoot() + "/*"), "iot:Publish");
            case QUEUE -> Permissions.allow(resources.timers().getQueueArn(), "sqs:SendMessage");
            case MASTER_KEY ->
                Permissions.allow(resources.state().masterKeyArn(stack), "secretsmanager:GetSecretValue");
            case ADMIN_KEY -> Permissions.allow(resources.state().adminKeyArn(), "secretsmanager:GetSecretValue");
        };
    }
}
