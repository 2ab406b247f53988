package dev.ampwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.model.Protocol;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;

/** Requests and responses near Lambda's 6 MB. */
class LargeMessagesTest {
    private static final int EVENTS = 7;

    @Scenario
    void aStreamSpreadsLargeEventsOverSeveralResponses(Site root) {
        Site site = Doors.tenant(root);
        String position = Long.toString(System.currentTimeMillis());
        Charger charger = site.charger(Protocol.OCPP_16);
        for (int i = 0; i < EVENTS; i++) {
            Future<?> command = charger.command("DataTransfer", "{vendorId: 'v', data: '%s'}", "x".repeat(950_000));
            charger.answer("DataTransfer", "{status: 'Accepted'}");
            Waits.result(command);
        }
        Waits.eventually()
                .until(() -> site.api().list("/events?type=command.completed").size() == EVENTS);

        List<Integer> streamed = new ArrayList<>();
        while (streamed.size() < EVENTS) {
            String response = stream(site.api(), position);
            assertThat(response.length()).isBetween(950_000, 4_500_000);
            response.lines().filter(line -> line.startsWith("data: ")).forEach(line -> streamed.add(line.hashCode()));
            position = response.substring(response.lastIndexOf("\nid: ") + 5).strip();
        }
        assertThat(streamed).hasSize(EVENTS).doesNotHaveDuplicates();
    }

    @Scenario(journey = true)
    void theLargestBodyArrivesAsBytesThoughNotAlwaysAsText(Site site) {
        byte[] file = "\n".repeat(4 * 1024 * 1024).getBytes(UTF_8);
        String path = "/api/v1/signed-readings/check";

        assertThat(site.api()
                        .exchange("POST", path, "application/octet-stream", file)
                        .status())
                .isEqualTo(422);
        assertThat(site.api().exchange("POST", path, "application/json", file).status())
                .isEqualTo(site.deployment() instanceof Rig ? 413 : 422);
    }

    private static String stream(Api api, String lastEventId) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(api.url() + "/api/v1/events/stream?type=command.completed"))
                .headers("Authorization", "Bearer " + api.key(), "Last-Event-ID", lastEventId)
                .build();
        return Waits.result(Api.HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                .body();
    }
}
