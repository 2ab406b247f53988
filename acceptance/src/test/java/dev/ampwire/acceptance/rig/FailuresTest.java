package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** What the functions do when a record is bad or a service is down. The tests that skip time come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailuresTest {
    private static final int LAST = Order.DEFAULT + 1;
    private static Rig rig;
    private final Site site = new Site(rig);

    @BeforeAll
    static void start() {
        rig = Rig.withOneBridge();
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
    void aBadRecordIsSetAsideWithoutBlockingItsShardAndCanBeRedriven() throws Exception {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        String topic = "ocpp-events/default/station.connected/" + charger.id();
        Peers.Peer subscriber = site.mqtt(5, topic);
        try (AutoCloseable fault = failEvents("station.connected", charger, 400, "InvalidRequestException")) {
            charger.connect();
            Waits.untilHas(() -> site.api().get(charger.path("")), "{online: true}");
            charger.boot();
            charger.awaitEvent("station.booted", "{vendor: 'Quillvolt'}");
            assertThat(rig.cloud().objects()).hasSize(1);
            assertHas(rig.redrive(), "{redriven: 0, failed: 1, more: false}");
        }
        assertThat(subscriber.received()).isEmpty();
        assertHas(rig.redrive(), "{redriven: 1, failed: 0, more: false}");
        subscriber.awaitMessage(topic);
        charger.awaitEvent("station.connected", "{online: true}");
        assertThat(charger.events("station.connected")).hasSize(1);
        assertThat(rig.cloud().objects()).isEmpty();
        assertThat(rig.log("metrics")).anyMatch(line -> line.has("ChangesSetAside"));
    }

    @Test
    void anOutageHoldsEventsBackAndLosesNone() throws Exception {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        long before = outages();
        try (AutoCloseable fault = failEvents("station.connected", charger, 503, "ServiceUnavailableException")) {
            charger.connect().boot();
            Waits.eventually().until(() -> outages() >= before + 3);
        }
        charger.awaitEvent("station.connected", "{online: true}");
        charger.awaitEvent("station.booted", "{vendor: 'Quillvolt'}");
        assertThat(rig.cloud().objects()).isEmpty();
    }

    @Test
    void aSlowEditOfALocationKeepsTheStatusThatCameMeanwhile() throws Exception {
        Charger charger = site.charger(Protocol.OCPP_16);
        String path = "/locations/" + Samples.location(site, charger);
        Consumer<String> report = status ->
                charger.call("StatusNotification", "{connectorId: 1, errorCode: 'NoError', status: '%s'}", status);
        report.accept("Available");
        Waits.untilHas(() -> site.api().get(path), "{evses: [{status: 'AVAILABLE'}]}");
        AtomicBoolean first = new AtomicBoolean(true);
        Cloud.Fault overtaken = (request, service) -> {
            if (request.header("x-amz-target").endsWith("PutItem")
                    && request.text()
                            .contains(path.substring("/locations/".length()).toUpperCase(Locale.ROOT))
                    && first.getAndSet(false)) {
                report.accept("Charging");
                Waits.untilHas(() -> site.api().get(path), "{evses: [{status: 'CHARGING'}]}");
            }
            return service.get();
        };
        try (AutoCloseable fault = rig.cloud().inject(overtaken)) {
            assertHas(
                    site.api()
                            .put(
                                    path,
                                    Samples.locationBody(charger)
                                            .put("name", "Harbour")
                                            .toString()),
                    "{name: 'Harbour', evses: [{status: 'CHARGING'}]}");
        }
    }

    @Test
    void aQueueBatchIsWorkedAtOnceAndOnlyItsFailuresComeBack() throws Exception {
        CountDownLatch together = new CountDownLatch(2);
        Cloud.Fault eachWaitsForTheOther = (request, service) -> {
            if (request.text().contains("slow-")) {
                together.countDown();
                Waits.eventually().until(() -> together.getCount() == 0);
            }
            return service.get();
        };
        Function<String, String> alarm =
                id -> json("{key: {partition: 'slow-%s', sort: 's'}, dueAt: '2025-01-01T00:00:00Z'}", id)
                        .toString();
        List<Map<String, String>> records = List.of(
                Map.of("messageId", "a", "body", alarm.apply("a")),
                Map.of("messageId", "bad", "body", "not an alarm"),
                Map.of("messageId", "b", "body", alarm.apply("b")));
        try (AutoCloseable fault = rig.cloud().inject(eachWaitsForTheOther)) {
            assertHas(
                    rig.invoke("ampwire-rig-Timers:live", Json.tree(Map.of("Records", records))),
                    "{batchItemFailures: [{itemIdentifier: 'bad'}]}");
        }
    }

    @Test
    @Order(LAST)
    void anOutageThatOutlastsTheStreamIsRedrivenAndLongTimersWake() throws Exception {
        Charger away = site.register(Site.unique("CP"), Protocol.OCPP_16);
        site.api().post(away.path("/commands"), "{command: 'ClearCache', payload: {}, expiresInSeconds: 36000}");
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        long before = outages();
        try (AutoCloseable fault = failEvents("station.connected", charger, 503, "ServiceUnavailableException")) {
            charger.connect();
            Waits.eventually().until(() -> outages() > before);
            rig.skip(Duration.ofHours(23));
            Waits.eventually()
                    .until(() -> rig.cloud().objects().stream().anyMatch(key -> key.contains("/aws/lambda/")));
        }
        Waits.eventually().untilAsserted(() -> {
            assertHas(rig.redrive(), "{failed: 0}");
            assertThat(charger.events("station.connected")).hasSize(1);
            assertThat(away.events("command.completed")).hasSize(1);
        });
    }

    private static AutoCloseable failEvents(String type, Charger charger, int status, String error) {
        return rig.cloud()
                .inject((request, service) -> request.path().contains(type + "%2F" + charger.id())
                        ? Loopback.Response.error(status, error, "No")
                        : service.get());
    }

    private static long outages() {
        return rig.log("metrics").stream().filter(line -> line.has("Outages")).count();
    }
}
