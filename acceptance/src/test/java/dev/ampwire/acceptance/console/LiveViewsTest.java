package dev.ampwire.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

class LiveViewsTest {
    /** Does what a browser's EventSource does. */
    private static final class Follower {
        private final Api api;
        private final String path;
        private final List<JsonNode> received = new ArrayList<>();
        private String lastId;

        Follower(Api api, String path) {
            this.api = api;
            this.path = path;
        }

        int ask() {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(api.url() + "/api/v1" + path))
                    .header("Authorization", "Bearer " + api.key());
            if (lastId != null) {
                request.header("Last-Event-ID", lastId);
            }
            HttpResponse<String> response =
                    Waits.result(Api.HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()));
            for (String line : response.body().lines().toList()) {
                if (line.startsWith("id: ")) {
                    lastId = line.substring(4);
                } else if (line.startsWith("data: ")) {
                    received.add(Json.parse(line.substring(6)));
                }
            }
            return response.statusCode();
        }

        List<JsonNode> await(int count) {
            Waits.eventually().until(() -> ask() == 200 && received.size() >= count);
            return received;
        }
    }

    @Scenario
    void aStreamResumesWithoutGapOrRepeatAndKeepsToItsTenant(Site root) {
        Site site = ConsoleTest.tenant(root);
        Follower events = new Follower(site.api(), "/events/stream?type=token.created");
        root.token();
        String first = site.token();
        events.await(1);
        String second = site.token();
        assertThat(events.await(2))
                .map(event -> event.at("/payload/idToken").asString())
                .containsExactly(first, second);

        events.lastId = "nonsense";
        assertThat(events.ask()).isEqualTo(400);
    }

    @Scenario
    void framesComeAsACallWithItsAnswer(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Follower frames = new Follower(site.api(), charger.path("/frames/stream"));
        charger.call("Heartbeat", "{}");
        Waits.eventually()
                .untilAsserted(() -> assertThat(frames.await(1))
                        .anySatisfy(exchange -> Literals.assertHas(
                                exchange,
                                "[{action: 'Heartbeat', type: 'request'}, {action: 'Heartbeat', type: 'response'}]")));
        JsonNode traffic = site.api().get(charger.path("/traffic"));
        assertThat(traffic.path("minutes")
                        .valueStream()
                        .mapToInt(minute -> minute.path("calls").asInt())
                        .sum())
                .isBetween(1, 2);
    }

    @Scenario
    void theOverviewFollowsAChargeAndItsCorrection(Site root) {
        Site site = ConsoleTest.tenant(root);
        Supplier<JsonNode> overview = () -> site.api().get("/overview");
        Instant start = Instant.now().minus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        site.register("IDLE", Protocol.OCPP_16);
        Charger charger = site.charger(Protocol.OCPP_16);
        site.api()
                .put(
                        "/tariffs/flat",
                        "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 2, step_size: 1}]}]}");
        site.api().put(charger.path(""), "{tariffId: 'flat'}");
        charger.status(1, "Charging", start);
        charger.status(2, "Faulted", start);
        Charge charge = charger.start(1, site.token(), 1000, start);
        charge.meter(2000, start.plusSeconds(600));
        charge.meter(3000, start.plusSeconds(1200));
        Waits.untilHas(
                overview,
                "{stations: 2, online: 1, faultedIds: ['%s'], connectors: {Occupied: 1, Faulted: 1}, activeSessions: 1, powerW: 6000}",
                charger.id());

        charge.stop(4000, start.plusSeconds(1800));
        charger.close();
        Waits.untilHas(overview, "{online: 0, faulted: 0, connectors: {Offline: 2}, activeSessions: 0, powerW: 0}");
        Waits.untilHas(() -> busyDays(site), "[{sessions: 1, energyWh: 3000, revenue: {EUR: 6}}]");

        site.api().post("/sessions/" + charge.session().path("id").asString() + "/close", "{energyWh: 2500}");
        Waits.untilHas(() -> busyDays(site), "[{sessions: 1, energyWh: 2500}]");
        site.api().post("/sessions/" + charge.session().path("id").asString() + "/waive", "{}");
        Waits.untilHas(() -> busyDays(site), "[{energyWh: 2500, revenue: {EUR: 0}}]");
        site.api().delete("/stations/IDLE");
        Waits.untilHas(overview, "{stations: 1}");
    }

    private static JsonNode busyDays(Site site) {
        return Json.tree(site.api().list("/overview/days").stream()
                .filter(day -> day.path("sessions").asInt() > 0)
                .toList());
    }
}
