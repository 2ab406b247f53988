package dev.ampwire.functions.partners;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.ampwire.functions.roaming.testing.AreasUpToRoaming;
import dev.ampwire.functions.roaming.testing.PullingPartner;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Eleven handshakes from each side at once, of which ten may wait, with a partner that does not answer. */
class WaitingHandshakesTest {
    @RegisterExtension
    final EmbeddedSite site = new EmbeddedSite(AreasUpToRoaming.catalogue());

    @Test
    void thoseOverTheBoundAreToldToComeAgainFromEitherSide() throws IOException {
        HttpServer silent = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        silent.createContext("/", unanswered -> {});
        silent.start();
        String url = "http://127.0.0.1:" + silent.getAddress().getPort();
        JsonNode partner = site.api().post("/ocpi/partners", "{name: 'Silent', countryCode: 'DE', partyId: 'ONE'}");
        String connect = "/ocpi/partners/" + partner.path("id").asString() + "/connect";
        String credentials = "{token: 'theirs', url: '%s', country_code: 'DE', party_id: 'ONE',".formatted(url)
                + " business_details: {name: 'Silent'}}";
        PullingPartner caller =
                new PullingPartner(site.api(), "2.1.1", partner.path("token").asString());
        Supplier<ApiClient.Reply> ours =
                () -> site.api().call("POST", connect, "{versionsUrl: '%s', token: 'theirs'}", url);
        Supplier<ApiClient.Reply> theirs = () -> caller.call("POST", "credentials", credentials);
        List<CompletableFuture<ApiClient.Reply>> requests = Stream.of(ours, theirs)
                .flatMap(side -> Stream.generate(() -> side).limit(11))
                .map(side -> CompletableFuture.supplyAsync(side, task -> new Thread(task).start()))
                .toList();
        try {
            eventually()
                    .until(() ->
                            requests.stream().filter(CompletableFuture::isDone).count() >= 12);
        } finally {
            silent.stop(0);
        }

        assertThat(requests.subList(0, 11)).anySatisfy(request -> request.join().refused(503, "handshakes"));
        assertThat(requests.subList(11, 22)).anySatisfy(request -> {
            assertThat(request.join().status()).isEqualTo(503);
            assertHas(request.join().json(), "{status_code: 3000}");
        });
        requests.forEach(CompletableFuture::join);
    }
}
