package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code kill -9}, and a start on the same folder. */
@Order(2)
class CrashTest {
    @Test
    void everyAcknowledgedMessageIsThereAndPendingWebhooksAreDelivered() throws Exception {
        try (ServeProcess server = new ServeProcess();
                Site site = new Site(server)) {
            Receiver receiver = site.receiver().answering(request -> 503);
            site.webhook(receiver, "{events: ['session.completed'], retry: {intervalSeconds: 1}}");
            Charger charger = site.charger(Protocol.OCPP_16);
            charger.start(1, site.token(), 0, at(0)).stop(1000, at(10));
            receiver.awaitRequests(1);
            Charge open = charger.start(1, site.token(), 1000, at(20));
            open.meter(4000, at(30));

            server.kill();
            receiver.answering(request -> 200);
            server.start();

            assertHas(
                    Json.tree(charger.sessions()),
                    "[{state: 'active', energyWh: 3000}, {state: 'completed', energyWh: 1000}]");
            assertHas(site.api().get(charger.path("")), "{online: false}");
            charger.connect();
            open.stop(8500, at(60));
            eventually()
                    .untilAsserted(() -> assertThat(texts(receiver.events(), "/payload/energyWh"))
                            .containsExactlyInAnyOrder("1000", "7500"));
        }
    }

    @Test
    @Tag("slow")
    void aThousandEventsReachAFailingReceiverThroughTwoKills() throws Exception {
        try (ServeProcess server = new ServeProcess();
                Site site = new Site(server)) {
            AtomicInteger requests = new AtomicInteger();
            Receiver receiver = site.receiver().answering(request -> requests.incrementAndGet() % 3 == 0 ? 500 : 200);
            site.webhook(receiver, "{events: ['token.created'], retry: {intervalSeconds: 1}}");
            List<String> tokens =
                    IntStream.range(0, 1000).mapToObj(i -> "T" + i).toList();

            for (String token : tokens) {
                site.api().put("/tokens/" + token, "{}");
                if (token.equals("T333") || token.equals("T666")) {
                    server.kill();
                    server.start();
                }
            }

            eventually()
                    .atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertThat(texts(receiver.events(), "/payload/idToken"))
                            .containsExactlyInAnyOrderElementsOf(tokens));
        }
    }
}
