package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.ReleasedFolder;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.local.store.DataFolderBackup;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/**
 * Opens a data folder of each released format. Never write one again: a release with a new format adds its own, with
 * {@code -Dampwire.stored=format-3}. Their keys protect nothing.
 */
class StoredDataTest {
    private static final String SECRET = "the-secret-of-the-fixture";
    private static final List<String> LISTS = List.of(
            "/stations",
            "/tokens",
            "/tariffs",
            "/sessions",
            "/cdrs",
            "/webhooks",
            "/stations/OLD/commands",
            "/stations/OLD/variables",
            "/stations/OLD/frames",
            "/stations/NEW/reports");

    static List<Path> folders() throws Exception {
        String fresh = System.getProperty("ampwire.stored");
        if (fresh != null) {
            write(Files.createDirectories(ReleasedFolder.ALL).resolve(fresh));
        }
        try (Stream<Path> all = Files.list(ReleasedFolder.ALL)) {
            return all.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void itShowsWhatItShowedAndGoesOnWhereItStopped(Path stored) throws Exception {
        ReleasedFolder released = ReleasedFolder.copyOf(stored);
        try (ServeProcess server = new ServeProcess(released.data());
                Site site = new Site(server)) {
            released.shown()
                    .forEachEntry(
                            (path, items) -> assertHas(Json.tree(site.api().list(path)), "%s", items));

            assertThat(texts(site.api().list("/events?type=session.completed"), "/payload/energyWh"))
                    .containsExactlyInAnyOrder("7500", "300");

            Receiver receiver = released.resumeWebhook(site);
            released.finishOpenCharge(site);

            eventually()
                    .untilAsserted(() -> assertThat(texts(receiver.events(), "/payload/energyWh"))
                            .containsExactlyInAnyOrder("7500", "300", "2000"));
            Receiver.Request request = receiver.requests().get(0);
            assertThat(request.header("X-Operator-Signature"))
                    .isEqualTo("sha256="
                            + Peers.ask("hmac", "sha256", SECRET, new String(request.body(), UTF_8))
                                    .asString());
        }
    }

    private static void write(Path folder) throws Exception {
        try (ServeProcess server = new ServeProcess("--retention-days=3650");
                Site site = new Site(server)) {
            Api api = site.api();
            String webhook = api.post(
                            "/webhooks",
                            "{url: '%s', events: ['session.completed'], secret: '%s', paused: true}",
                            site.receiver().url(),
                            SECRET)
                    .path("id")
                    .asString();
            api.put("/tokens/CARD", "{label: 'Zoë', maxSessions: 2}");
            api.put(
                    "/tariffs/T",
                    "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.5, vat: 21, step_size: 1}]}]}");
            List<Charger> chargers =
                    List.of(site.register("OLD", Protocol.OCPP_16), site.register("NEW", Protocol.OCPP_21));
            for (Charger charger : chargers) {
                api.put(charger.path(""), "{tariffId: 'T', timeZone: 'Europe/Berlin'}");
                charger.connect().boot();
                charger.status(1, "Available", at(0));
            }
            Charger old = chargers.get(0);
            old.start(1, "CARD", 1000, at(1)).stop(8500, at(60));
            old.start(1, "CARD", 8500, at(120)).meter(9000, at(130));
            CompletableFuture<JsonNode> command = old.command("SetConfig", "{key: 'HeartbeatInterval', value: 90}");
            old.answer("ChangeConfiguration", "{status: 'Accepted'}");
            Waits.result(command);
            chargers.get(1).start(1, "CARD", 0, at(2)).stop(300, at(10));
            chargers.get(1)
                    .call(
                            "NotifySettlement",
                            "{pspRef: 'p1', status: 'Settled', settlementAmount: 0.18, settlementTime: '%s'}",
                            at(11));
            chargers.forEach(Charger::close);
            eventually()
                    .until(() -> api.list("/stations?online=true").isEmpty()
                            && api.list("/cdrs").size() == 2
                            && api.list("/webhooks/" + webhook + "/deliveries").size() == 2);

            Map<String, List<JsonNode>> shown = new TreeMap<>();
            LISTS.forEach(path -> shown.put(path, api.list(path)));
            api.list("/sessions")
                    .forEach(session -> shown.computeIfAbsent(
                            "/sessions/" + session.path("id").asString() + "/samples", api::list));
            DataFolderBackup.take(server.data(), folder);
            Files.write(folder.resolve("shown.json"), Json.bytes(shown));
        }
    }
}
