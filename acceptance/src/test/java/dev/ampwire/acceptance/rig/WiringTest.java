package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.storage.aws.Variable;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A mistake in the stacks is caught by the rig. Each test makes one, in the templates, and takes it back. */
class WiringTest {
    private static Rig rig;
    private static Charger charger;
    private static Templates templates;

    @BeforeAll
    static void start() {
        rig = Rig.withOneBridge();
        rig.cloud().chaos().set(false);
        templates = rig.cloud().templates();
        charger = new Site(rig).charger(Protocol.OCPP_16);
    }

    @AfterAll
    static void stop() {
        charger.close();
        rig.close();
    }

    @Test
    void aMissingPermissionIsCaught() throws Exception {
        assertCaught(
                templates.changed(
                        policy -> policy.type().equals("IAM::Policy")
                                && policy.id().startsWith("actions."),
                        policy -> ((ArrayNode) policy.at("/PolicyDocument/Statement"))
                                .removeIf(statement -> Identity.matches(statement.path("Action"), "iot:Publish"))),
                "may not iot:Publish");
    }

    @Test
    void aMissingVariableIsCaught() throws Exception {
        assertCaught(
                templates.changed(
                        heartbeat("Lambda::Function"),
                        function -> ((ObjectNode) function.at("/Environment/Variables")).remove(Variable.TABLE.key())),
                "Set the environment variable AMPWIRE_TABLE");
    }

    @Test
    void aMissingRuleIsCaught() throws Exception {
        assertCaught(templates.without(heartbeat("IoT::TopicRule")), "No rule selects up/request/Heartbeat");
    }

    @Test
    void aRuleThatMayNotInvokeIsCaughtAndTakesItsErrorAction() throws Exception {
        assertCaught(templates.without(heartbeat("Lambda::Permission")), "iot may not invoke");
        Waits.eventually()
                .until(() -> rig.cloud()
                        .queues()
                        .call("ReceiveMessage", Map.of("QueueUrl", templates.output("RuleErrorsQueue")))
                        .toString()
                        .contains("/up/request/Heartbeat/"));
    }

    @Test
    void aLongChainThroughTheQueueIsCut() throws Exception {
        try (AutoCloseable expected = rig.cloud().violations().expect()) {
            Identity sender = rig.cloud().iam.administrator();
            sender.chain = 16;
            rig.cloud()
                    .sqs
                    .call(
                            sender,
                            "SendMessage",
                            rig.cloud().administratorVariables().get(Variable.QUEUE_URL.key()),
                            Map.of("MessageBody", "{}"));
            awaitViolation("A whole batch of the queue failed");
            awaitViolation("The recursion guard");
        }
    }

    @Test
    void everyFunctionIsCalledOnAScheduleAndKeepingWarmDoesNothing() throws Exception {
        Set<String> called = ConcurrentHashMap.newKeySet();
        Cloud.Fault observer = (request, service) -> {
            Loopback.Response response = service.get();
            if (request.path().endsWith("/invocations") && response.status() == 202) {
                String function = request.path().split("/", -1)[3];
                JsonNode result = rig.invoke(function + ":live", Json.parse(request.body()));
                if (result.path("batchItemFailures").isEmpty()
                        && result.path("statusCode").asInt(204) == 204) {
                    called.add(function);
                }
            }
            return response;
        };
        try (AutoCloseable observing = rig.cloud().inject(observer)) {
            for (Resource schedule : templates.all("Scheduler::Schedule")) {
                rig.invoke(schedule.text("/Target/Arn"), Json.parse(schedule.text("/Target/Input")));
                called.add(schedule.text("/Target/Arn").replaceAll(".*:function:|:live", ""));
            }
        }
        assertThat(called)
                .containsAll(Catalogue.functions().stream()
                        .map(function -> "ampwire-rig-" + function.name())
                        .toList());
    }

    @Test
    void logsAreJsonAndMetricsAreEmbedded() {
        Waits.eventually()
                .untilAsserted(() -> assertThat(rig.log("metrics"))
                        .anySatisfy(line -> assertHas(
                                line,
                                "{Stage: 'rig', _aws: {CloudWatchMetrics: [{Namespace: 'Ampwire',"
                                        + " Dimensions: [['Stage']], Metrics: [{Name:"
                                        + " 'CallLatency'}]}]}}")));
        assertThat(rig.bridges()
                        .get(0)
                        .log()
                        .lines()
                        .filter(line -> !line.startsWith("Picked up"))
                        .map(Json::parse))
                .anySatisfy(line -> assertThat(line.has("Connections")).isTrue())
                .anySatisfy(line ->
                        assertThat(line.path("formattedMessage").asString("")).startsWith("Listening"));
    }

    /** The bridge publishes the call again, so it is answered once the mistake is gone. */
    private static void assertCaught(AutoCloseable mistake, String violation) throws Exception {
        try (AutoCloseable expected = rig.cloud().violations().expect()) {
            try (mistake) {
                rig.redeploy();
                charger.send("[2, \"1\", \"Heartbeat\", {}]");
                awaitViolation(violation);
            }
            rig.redeploy();
            assertThat(charger.answer().path(2).has("currentTime")).isTrue();
        }
    }

    private static void awaitViolation(String text) {
        Waits.eventually()
                .untilAsserted(() ->
                        assertThat(rig.cloud().violations().all()).anyMatch(violation -> violation.contains(text)));
    }

    private static Predicate<Resource> heartbeat(String type) {
        return resource -> resource.type().equals(type) && resource.id().startsWith("actions.Heartbeat");
    }
}
