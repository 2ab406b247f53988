package dev.ampwire.acceptance.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.harness.Wire;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

class SecurityEventsTest {
    @Scenario
    void aRefusedStationIsListedUntilItIsAdopted(Site root) {
        Site site = Doors.tenant(root);
        try (Wire wire = new Wire(site.deployment().stationUrl(), Doors.path(site, "New 1"), Map.of())) {
            assertThat(wire.status()).isEqualTo(404);
        }
        Waits.untilHas(
                () -> site.api().get("/refused-stations"),
                "{items: [{stationId: 'New 1', cause: 'unknown-station', address: '127.0.0.1', attempts: 1}]}");
        Waits.untilHas(() -> site.api().get("/security-events"), "{items: [{stationId: null, type: 'login-failed'}]}");

        Charger charger = site.register("New 1", Protocol.OCPP_16);
        assertThat(Doors.knock(site, charger, new byte[1])).isEqualTo(401);
        Waits.untilHas(() -> site.api().get("/refused-stations"), "{items: [{reason: 'The password is wrong'}]}");
        charger.awaitEvent("security.event", "{source: 'bridge', cause: 'wrong-password'}");

        charger.connect();
        Waits.untilHas(() -> site.api().get("/refused-stations"), "{items: []}");
    }

    @Scenario
    void aPathWithoutAnIdentityShowsToTheOperator(Site site) {
        try (Wire wire = new Wire(site.deployment().stationUrl(), "/", Map.of())) {
            assertThat(wire.status()).isEqualTo(404);
        }
        Waits.eventually()
                .until(() -> Literals.texts(site.api().list("/refused-stations"), "/stationId")
                        .contains(""));
    }

    @Scenario
    void a04NotificationsAreKeptOnceAndAFloodIsOnlyCounted(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String notification = "{type: 'TamperDetectionActivated', timestamp: '%s', techInfo: 'door'}";
        charger.call("SecurityEventNotification", notification, Site.TEN);
        charger.call("SecurityEventNotification", notification, Site.TEN);
        String path = "/security-events?stationId=" + charger.id();
        assertThat(site.api().list(path))
                .isNotEmpty()
                .allMatch(event -> event.path("count").asInt() == 1);
        charger.awaitEvent("security.event", "{source: 'station', detail: 'door', reportedAt: '%s'}", Site.TEN);

        // Twice the hourly share, in case the hour turns.
        for (int minute = 1; minute <= 104; minute++) {
            charger.call("SecurityEventNotification", notification, Site.at(minute));
        }

        List<JsonNode> kept = site.api().list(path);
        assertThat(Literals.texts(kept, "/type")).contains("suppressed").hasSizeLessThan(104);
        assertThat(kept.stream().mapToInt(event -> event.path("count").asInt()).sum())
                .isBetween(105, 106);
    }
}
