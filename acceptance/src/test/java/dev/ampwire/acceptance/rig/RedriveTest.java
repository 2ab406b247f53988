package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The redrive command, on the messages that a function or a rule gave up. */
class RedriveTest {
    private static Rig rig;
    private final Site site = new Site(rig);

    @BeforeAll
    static void start() {
        rig = Rig.withOneBridge();
        rig.cloud().chaos().set(false);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @AfterEach
    void close() throws Exception {
        site.close();
    }

    @Test
    void anAnswerOnWhichItsFunctionKeptFailingStaysUntilItIsHandled() throws Exception {
        Charger charger = site.charger(Protocol.OCPP_16);
        var unused = charger.command("ClearCache", "{}");
        Charger.Received call = charger.expect("ClearCache");
        Cloud.Fault outage =
                (request, service) -> request.header("x-amz-target").endsWith("PutItem")
                                && request.text().contains("commands/default/" + charger.id())
                        ? Loopback.Response.error(503, "ServiceUnavailableException", "Down")
                        : service.get();
        try (AutoCloseable fault = rig.cloud().inject(outage)) {
            charger.reply(call, "{status: 'Accepted'}");
            Waits.eventually().until(() -> waiting("FailedMessagesQueue") == 1);
            assertHas(rig.redrive(), "{redriven: 0, failed: 1, more: false}");
            assertThat(waiting("FailedMessagesQueue")).isEqualTo(1);
        }
        assertThat(rig.log("functions"))
                .anySatisfy(line ->
                        assertHas(line, "{level: 'WARN', mdc: {tenant: 'default', station: '%s'}}", charger.id()));

        assertHas(rig.redrive(), "{redriven: 1, failed: 0, more: false}");

        charger.awaitEvent("command.completed", "{state: 'completed', result: {status: 'Accepted'}}");
        assertThat(waiting("FailedMessagesQueue")).isZero();
    }

    @Test
    void anAnswerThatNoRuleDeliveredCompletesItsCommand() throws Exception {
        Charger charger = site.charger(Protocol.OCPP_201);
        var unused = charger.command("ClearCache", "{}");
        withoutRule("CommandAnswer", () -> charger.answer("ClearCache", "{status: 'Rejected'}"));

        assertHas(rig.redrive(), "{redriven: 1, failed: 0, more: false}");

        charger.awaitEvent("command.completed", "{state: 'completed', result: {status: 'Rejected'}}");
        assertThat(waiting("RuleErrorsQueue")).isZero();
    }

    @Test
    void aCommandThatNoRuleDeliveredIsSentWhileItIsFresh() throws Exception {
        Charger charger = site.charger(Protocol.OCPP_16);
        Waits.untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        Peers.Peer integrator = site.mqtt(5);
        withoutRule(
                "CommandRequest",
                () -> integrator.ask("publish", "ocpp/" + charger.id() + "/cmd/request/ClearCache/1", "{}"));

        assertHas(rig.redrive(), "{redriven: 1, failed: 0}");

        charger.answer("ClearCache", "{status: 'Accepted'}");
        charger.awaitEvent("command.completed", "{state: 'completed'}");
    }

    @Test
    void aStartThatTheBridgeHasRepeatedIsNotHandledAgain() throws Exception {
        Charger charger = site.charger(Protocol.OCPP_16);
        String token = site.token();
        List<CompletableFuture<Charge>> started = new ArrayList<>();
        withoutRule(
                "StartTransaction",
                () -> started.add(Waits.inBackground(() -> charger.start(1, token, 0, Site.at(0)))));
        Waits.result(started.get(0)).stop(500, Site.at(10));

        JsonNode result = rig.redrive();

        assertHas(result, "{redriven: 0, failed: 0}");
        assertThat(result.path("skipped").asInt()).isPositive();
        assertHas(Json.tree(charger.sessions()), "[{energyWh: 500}]");
        assertThat(waiting("RuleErrorsQueue")).isZero();
    }

    /** Takes the permission of a function's rules away, until a message has gone to their error action. */
    private static void withoutRule(String function, Runnable send) throws Exception {
        try (AutoCloseable expected = rig.cloud().violations().expect();
                AutoCloseable mistake = rig.cloud()
                        .templates()
                        .without(resource -> resource.type().equals("Lambda::Permission")
                                && resource.id().startsWith("actions." + function))) {
            send.run();
            Waits.eventually().until(() -> waiting("RuleErrorsQueue") > 0);
        }
    }

    private static int waiting(String queue) {
        return rig.cloud()
                .queues()
                .call(
                        "GetQueueAttributes",
                        Map.of("QueueUrl", rig.cloud().templates().output(queue), "AttributeNames", List.of("All")))
                .at("/Attributes/ApproximateNumberOfMessages")
                .asInt();
    }
}
