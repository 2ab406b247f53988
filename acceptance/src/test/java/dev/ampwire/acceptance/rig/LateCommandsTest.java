package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A rule's event, as Lambda's retry or an operator's redrive brings it to the function. */
class LateCommandsTest {
    private static final String FUNCTION = "ampwire-rig-CommandRequest:live";

    private static Rig rig;
    private static Site site;

    @BeforeAll
    static void start() {
        rig = Rig.withOneBridge();
        site = new Site(rig);
    }

    @AfterAll
    static void stop() throws Exception {
        site.close();
        rig.close();
    }

    @Test
    void anOldUnlockIsRefusedWhateverItsPublisherClaims() {
        Charger charger = site.charger(Protocol.OCPP_16);
        Peers.Peer watcher = site.mqtt(5, "ocpp/" + charger.id() + "/cmd/response/#");
        String now = Instant.now().toString();
        ObjectNode event = unlock(charger, "old", List.of(Map.entry("publishedAt", now), Map.entry("receivedAt", now)));
        long published = event.path("timestamp").asLong(0);
        assertThat(published).as("the rule gives the broker's time").isPositive();

        rig.invoke(
                FUNCTION, event.put("timestamp", published - Duration.ofHours(6).toMillis()));

        JsonNode outcome =
                Json.parse(watcher.awaitMessage(".*/old").path("payload").asString());
        assertHas(outcome, "{state: 'expired', sentAt: null, error: {errorCode: 'NotSent'}}");
        assertThat(outcome.at("/error/errorDescription").asString()).contains("more than 60 s");
        rig.invoke(FUNCTION, unlock(charger, "new", List.of()));
        assertThat(charger.expect("UnlockConnector").id()).isEqualTo("new");
    }

    @Test
    void anEventWithoutTheBrokersTimeIsCarriedOut() {
        Charger charger = site.charger(Protocol.OCPP_16);
        List<Map.Entry<String, String>> claim = List.of(Map.entry("publishedAt", "2020-01-01T00:00:00Z"));

        rig.invoke(FUNCTION, unlock(charger, "timeless", claim).without("timestamp"));

        assertThat(charger.expect("UnlockConnector").id()).isEqualTo("timeless");
    }

    private static ObjectNode unlock(Charger charger, String id, List<Map.Entry<String, String>> properties) {
        String topic = "ocpp/" + charger.id() + "/cmd/request/Unlock/" + id;
        return rig.cloud().templates().all("IoT::TopicRule").stream()
                .map(Rule::of)
                .filter(rule -> rule.selects(topic.split("/", -1)))
                .findFirst()
                .orElseThrow()
                .event(new Publication(topic, "{\"evseId\": 1}".getBytes(UTF_8), properties));
    }
}
