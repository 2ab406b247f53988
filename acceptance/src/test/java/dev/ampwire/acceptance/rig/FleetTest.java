package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Protocol;
import dev.ampwire.storage.aws.AwsCalls;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

/** Many stations on two bridges, under IoT Core's quotas. Closing a rig fails if anything was discarded. */
@Isolated("It keeps to real deadlines")
class FleetTest {
    private static final int STATIONS = 500;

    @Test
    @Tag("slow")
    void fiveHundredStationsBootAtOnceAndNothingIsDiscarded() throws Exception {
        try (Rig rig = Rig.start();
                Site site = new Site(rig)) {
            List<Charger> chargers = IntStream.range(0, STATIONS)
                    .parallel()
                    .mapToObj(i ->
                            site.register("CP" + i, List.of(Protocol.values()).get(i % 3)))
                    .toList();
            List<JsonNode> answers = AwsCalls.together(chargers, charger -> boot(charger.connect()));
            assertThat(answers).hasSize(STATIONS).allSatisfy(answer -> assertHas(answer, "{status: 'Accepted'}"));
            assertThat(rig.cloud().usage().totals().get("iot:Connect").operations())
                    .isGreaterThanOrEqualTo(STATIONS / 50);
        }
    }

    /** Waits out a lease in real time. */
    @Test
    @Tag("slow")
    void stationsOfAKilledBridgeGoOfflineAndTakeCommandsAtTheOther() throws Exception {
        try (Rig rig = Rig.start();
                Site site = new Site(rig)) {
            List<Charger> chargers = List.of(site.charger(Protocol.OCPP_16), site.charger(Protocol.OCPP_201));
            chargers.forEach(charger -> Waits.untilHas(() -> site.api().get(charger.path("")), "{online: true}"));
            rig.bridges().get(0).kill();
            Waits.eventually()
                    .until(() -> chargers.stream()
                            .anyMatch(charger -> charger.wire().closed().isDone()));
            Map<Boolean, Charger> byLoss = chargers.stream()
                    .collect(Collectors.toMap(charger -> charger.wire().closed().isDone(), charger -> charger));
            Charger lost = byLoss.get(true);
            Waits.eventually()
                    .atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertHas(site.api().get(lost.path("")), "{online: false}"));
            assertHas(site.api().get(byLoss.get(false).path("")), "{online: true}");
            CompletableFuture<JsonNode> outcome = lost.connect().command("ClearCache", "{}");
            lost.answer("ClearCache", "{status: 'Accepted'}");
            assertHas(Waits.result(outcome), "{state: 'completed'}");
        }
    }

    /** On a busy machine the table's emulator outlasts the bridge's patience, and a station then boots again. */
    private static JsonNode boot(Charger charger) {
        for (int tries = 1; ; tries++) {
            try {
                return charger.boot();
            } catch (AssertionError refused) {

                if (tries == 4 || !refused.getMessage().contains("did not answer in time")) {
                    throw refused;
                }
            }
        }
    }
}
