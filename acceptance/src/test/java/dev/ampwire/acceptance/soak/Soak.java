package dev.ampwire.acceptance.soak;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;

/** Keeps a fleet charging through faults, and then holds Ampwire's records and webhooks to the stations' ledgers. */
final class Soak {
    private static final int STATIONS = 6;

    private final Site site;
    private final Random random;
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final Map<LedgerStation, CompletableFuture<List<LedgerStation.Entry>>> ledgers = new LinkedHashMap<>();
    private final Receiver receiver;
    private volatile boolean faulty = true;

    interface Fault {
        void strike() throws Exception;
    }

    Soak(Site site, long seed) {
        this.site = site;
        this.random = new Random(seed);
        Random failures = new Random(seed);
        receiver = site.receiver().answering(request -> faulty && failures.nextInt(4) == 0 ? 500 : 200);
        site.webhook(receiver, "{events: ['session.*'], retry: {intervalSeconds: 1}}");
    }

    void run(List<Fault> faults) throws Exception {
        for (int i = 0; i < STATIONS; i++) {
            Charger charger =
                    site.register(Site.unique("CP"), List.of(Protocol.values()).get(i % 3));
            LedgerStation station = new LedgerStation(charger, site.token(), random.nextLong(), acknowledged);
            ledgers.put(station, Waits.inBackground(() -> station.chargeWhile(() -> faulty)));
        }
        try {
            List<Fault> shuffled = new ArrayList<>(faults);
            Collections.shuffle(shuffled, random);
            for (Fault fault : shuffled) {
                awaitProgress();
                fault.strike();
            }
            awaitProgress();
        } finally {
            faulty = false;
        }
        ledgers.forEach((station, ledger) -> audit(station.charger(), ledger.join()));
    }

    private void awaitProgress() {
        int goal = acknowledged.get() + 5 + random.nextInt(15);
        Waits.eventually()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(5))
                .until(() -> {
                    ledgers.values().forEach(ledger -> ledger.getNow(null));
                    return acknowledged.get() >= goal;
                });
    }

    private void audit(Charger charger, List<LedgerStation.Entry> ledger) {
        List<JsonNode> sessions = charger.sessions();
        assertThat(texts(sessions, "/transactionId"))
                .as("the sessions of %s", charger.id())
                .containsExactlyInAnyOrderElementsOf(
                        ledger.stream().map(LedgerStation.Entry::transactionId).toList());
        for (LedgerStation.Entry entry : ledger) {
            JsonNode session = sessions.get(texts(sessions, "/transactionId").indexOf(entry.transactionId()));
            assertHas(session, "{state: 'completed', energyWh: %s, flags: []}", entry.energyWh());
            List<JsonNode> samples =
                    site.api().list("/sessions/" + session.path("id").asString() + "/samples");
            samples.removeIf(sample -> !sample.path("context").asString().equals("Sample.Periodic"));
            assertThat(texts(samples, "/value"))
                    .as("the samples of %s", session)
                    .isEqualTo(entry.readings());
        }
        List<String> ids = texts(sessions, "/id");
        Waits.eventually()
                .atMost(Duration.ofMinutes(4))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> {
                    for (String type : List.of("session.started", "session.completed")) {
                        assertThat(texts(heard(charger, type), "/payload/id"))
                                .as(type)
                                .containsExactlyInAnyOrderElementsOf(ids);
                    }
                    assertThat(texts(heard(charger, "session."), "/eventId"))
                            .containsExactlyInAnyOrderElementsOf(texts(charger.events("session.*"), "/eventId"));
                });
        for (JsonNode completed : heard(charger, "session.completed")) {
            JsonNode session =
                    sessions.get(ids.indexOf(completed.at("/payload/id").asString()));
            assertThat(completed.at("/payload/energyWh")).isEqualTo(session.path("energyWh"));
        }
    }

    private List<JsonNode> heard(Charger charger, String typePrefix) {
        return receiver.events().stream()
                .filter(event -> event.path("stationId").asString().equals(charger.id()))
                .filter(event -> event.path("eventType").asString().startsWith(typePrefix))
                .toList();
    }
}
