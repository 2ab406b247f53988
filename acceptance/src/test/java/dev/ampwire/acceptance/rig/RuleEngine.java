package dev.ampwire.acceptance.rig;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Runs the templates' rules on each message that the broker receives. */
final class RuleEngine implements Consumer<Publication> {
    private final Cloud cloud;
    private final Lambda lambda;
    private volatile List<Rule> rules;

    RuleEngine(Cloud cloud, Lambda lambda) {
        this.cloud = cloud;
        this.lambda = lambda;
        reload();
    }

    void reload() {
        rules = cloud.templates().all("IoT::TopicRule").stream().map(Rule::of).toList();
    }

    @Override
    public void accept(Publication publication) {
        String[] levels = publication.topic().split("/", -1);
        List<Rule> triggered =
                rules.stream().filter(rule -> rule.selects(levels)).toList();
        if (triggered.isEmpty() && isForAFunction(levels)) {
            cloud.violations()
                    .add("No rule selects " + String.join("/", List.of(levels).subList(2, 5)));
        }
        for (Rule rule : triggered) {
            cloud.usage().count("iot:Rule", publication.size(), Publication.UNIT);
            for (JsonNode action : rule.resource().at("/TopicRulePayload/Actions")) {
                String function = action.at("/Lambda/FunctionArn").asString();
                if (cloud.iam.admits(
                        function, "iot", IotCore.arn("rule/" + rule.resource().text("/RuleName")))) {
                    lambda.invokeLater(function, rule.event(publication));
                } else {
                    cloud.loopback.threads.execute(() -> report(rule, publication));
                }
            }
        }
    }

    /** An error action gets none of the message's user properties. */
    private void report(Rule rule, Publication publication) {
        cloud.sqs.call(
                cloud.iam.assume(rule.resource().text("/TopicRulePayload/ErrorAction/Sqs/RoleArn"), "iot"),
                "SendMessage",
                rule.resource().text("/TopicRulePayload/ErrorAction/Sqs/QueueUrl"),
                Map.of(
                        "MessageBody",
                        Json.object()
                                .put("ruleName", rule.resource().text("/RuleName"))
                                .put("topic", publication.topic())
                                .put("base64OriginalPayload", publication.payload())
                                .toString()));
    }

    private static boolean isForAFunction(String[] levels) {
        return Catalogue.functions().stream()
                .flatMap(function ->
                        function instanceof FunctionSpec.OnTopic topic ? topic.filters().stream() : Stream.empty())
                .anyMatch(filter -> Publication.matches(filter.mqtt().split("/", -1), levels));
    }
}
