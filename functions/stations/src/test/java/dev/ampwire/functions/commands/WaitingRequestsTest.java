package dev.ampwire.functions.commands;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Ten requests more than may wait. */
class WaitingRequestsTest {
    private static final int EXCESS = 10;

    @RegisterExtension
    final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void commandsOverTheBoundAreSentAndAnsweredWithTheirLocation() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        List<CompletableFuture<ApiClient.Reply>> requests = atOnce(
                50 + EXCESS, () -> site.api().call("POST", station.path("/commands"), "{command: 'ClearCache'}"));

        assertThat(firstReplies(requests)).allSatisfy(reply -> {
            assertThat(reply.status()).isEqualTo(202);
            assertThat(reply.header("Location"))
                    .endsWith(reply.json().path("id").asString());
        });
        requests.forEach(request -> station.answer("ClearCache", ScriptedStation.ACCEPTED));

        assertThat(requests.stream().filter(request -> request.join().status() == 200))
                .hasSizeBetween(1, 50);
    }

    @Test
    void streamsOverTheBoundEndWithALongerRetry() {
        Map<String, String> headers = Map.of("authorization", "Bearer ADMIN_KEY", "last-event-id", "0");
        List<CompletableFuture<ApiClient.Reply>> requests =
                atOnce(40 + EXCESS, () -> site.api().request("GET", "/api/v1/events/stream", headers, new byte[0]));

        assertThat(firstReplies(requests))
                .allSatisfy(reply -> assertThat(reply.text()).startsWith("retry: 5000\nid: "));
        site.station(Protocol.OCPP_16);

        assertThat(requests)
                .anySatisfy(request -> assertThat(request.join().text()).contains("data: "));
        requests.forEach(CompletableFuture::join);
    }

    private static List<CompletableFuture<ApiClient.Reply>> atOnce(int count, Supplier<ApiClient.Reply> request) {
        return Stream.generate(() -> CompletableFuture.supplyAsync(request, task -> new Thread(task).start()))
                .limit(count)
                .toList();
    }

    private static List<ApiClient.Reply> firstReplies(List<CompletableFuture<ApiClient.Reply>> requests) {
        return eventually()
                .until(
                        () -> requests.stream()
                                .filter(CompletableFuture::isDone)
                                .map(CompletableFuture::join)
                                .toList(),
                        replies -> replies.size() >= EXCESS);
    }
}
