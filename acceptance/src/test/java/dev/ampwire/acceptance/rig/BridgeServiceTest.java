package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** What ECS and the load balancer do to a bridge. */
@Tag("slow")
class BridgeServiceTest {
    @Test
    void anOutageOfTheBrokerReplacesNoBridgeButADeadOneIsReplaced() throws Exception {
        try (Rig rig = Rig.withOneBridge();
                Site site = new Site(rig)) {
            BridgeTask bridge = rig.bridges().get(0);
            Charger charger = site.charger(Protocol.OCPP_16);
            try (AutoCloseable outage = rig.cloud().killBroker()) {
                Waits.eventually().until(() -> plainHealth(bridge) == 503);
                rig.service().checkHealthFor(Duration.ofMinutes(30));
                assertThat(rig.bridges()).containsExactly(bridge);
            }
            assertThat(charger.call("Heartbeat", "{}").has("currentTime")).isTrue();

            bridge.process.destroyForcibly().onExit().join();
            rig.service().checkHealthFor(Duration.ofMinutes(2));
            assertThat(rig.bridges()).hasSize(2);
            rig.service().awaitHealthy(rig.bridges().get(1));
            charger.connect().boot();
        }
    }

    @Test
    void aNewTaskWithoutItsLinkOrWithABrokenRoleNeverTurnsHealthy() throws Exception {
        try (Rig rig = Rig.withoutBridges()) {
            try (AutoCloseable outage = rig.cloud().killBroker()) {
                assertNeverHealthy(rig, "No connection to the broker");
            }
            assertNeverHealthyWithout(rig, "iot:Subscribe", "refused a change of subscriptions");
            assertNeverHealthyWithout(rig, "iot:Publish", "NOT_AUTHORIZED");
            assertNeverHealthyWithout(rig, "dynamodb:GetItem", "The role does not allow this");
        }
    }

    /** The bridge's stack is deployed before theirs. */
    @Test
    void aNewTaskTurnsHealthyBeforeThereAreFunctions() throws Exception {
        try (Rig rig = Rig.withoutBridges()) {
            rig.cloud().iot.applyRules(publication -> {});
            assertThat(rig.addBridge().target.state()).isEqualTo(Target.State.HEALTHY);
        }
    }

    @Test
    void aTaskThatIsStoppedAnswersWhatIsUnderWayAndClosesEachSocket() throws Exception {
        try (Rig rig = Rig.withOneBridge();
                Site site = new Site(rig)) {
            BridgeTask old = rig.bridges().get(0);
            List<Charger> idle = Stream.of(Protocol.values()).map(site::charger).toList();
            Charger calling = site.charger(Protocol.OCPP_16);
            rig.addBridge();
            Charger elsewhere = site.register(Site.unique("CP"), Protocol.OCPP_16);
            CompletableFuture<Boolean> release = new CompletableFuture<>();
            Cloud.Fault slowReply = (request, service) -> {
                if (request.path().contains(calling.id() + "%2Fdn%2Fresponse")) {
                    release.join();
                }
                return service.get();
            };
            CompletableFuture<?> stopped;
            try (AutoCloseable fault = rig.cloud().inject(slowReply)) {
                calling.send("[2, \"under-way\", \"Heartbeat\", {}]");
                stopped = Waits.inBackground(() -> {
                    rig.service().stop(old);
                    return old;
                });
                for (Charger charger : idle) {
                    assertThat(Waits.result(charger.wire().closed())).isEqualTo(1001);
                }
                elsewhere.connect();
                assertThat(calling.wire().closed()).isNotDone();
            } finally {
                release.complete(true);
            }
            JsonNode answer = calling.answer();
            assertThat(answer.path(2).has("currentTime")).as("%s", answer).isTrue();
            assertThat(Waits.result(calling.wire().closed())).isEqualTo(1001);
            Waits.result(stopped);
            Waits.untilHas(() -> site.api().get(calling.path("")), "{online: false}");
            assertHas(elsewhere.boot(), "{status: 'Accepted'}");
        }
    }

    private static void assertNeverHealthyWithout(Rig rig, String action, String logged) throws Exception {
        try (AutoCloseable expected = rig.cloud().violations().expect();
                AutoCloseable mistake = rig.cloud()
                        .templates()
                        .changed(
                                resource -> resource.id().startsWith("bridge.TaskTaskRoleDefaultPolicy"),
                                policy -> ((ArrayNode) policy.at("/PolicyDocument/Statement"))
                                        .removeIf(statement -> Identity.matches(statement.path("Action"), action)))) {
            rig.cloud().iam.reload();
            assertNeverHealthy(rig, logged);
        }
    }

    private static void assertNeverHealthy(Rig rig, String logged) throws IOException {
        BridgeTask task = rig.service().start();
        Waits.eventually()
                .until(() -> task.target.check() == Target.State.HEALTHY
                        || task.log().contains(logged));
        assertThat(Stream.generate(task.target::check).limit(20)).as(logged).doesNotContain(Target.State.HEALTHY);
        task.kill();
    }

    private static int plainHealth(BridgeTask bridge) throws IOException {
        URI url = URI.create(bridge.stationUrl().replace("ws:", "http:") + "/healthz");
        return ((HttpURLConnection) url.toURL().openConnection()).getResponseCode();
    }
}
