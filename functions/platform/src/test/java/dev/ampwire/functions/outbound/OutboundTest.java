package dev.ampwire.functions.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OutboundTest {
    private final List<String> requested = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            requested.add(path);
            exchange.getResponseHeaders().set("Location", "/elsewhere");
            exchange.sendResponseHeaders(path.equals("/moved") ? 307 : 200, 0);
            while (path.equals("/endless")) {
                exchange.getResponseBody().write(new byte[8192]);
            }
            if (!path.equals("/stalled")) {
                exchange.close();
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static Outbound client(boolean allowLoopback) {
        return new Outbound(new AddressGuard(
                allowLoopback, Set.of(), host -> new InetAddress[] {InetAddress.getLoopbackAddress()}));
    }

    private OutboundRequest get(String path) {
        String url = "http://hooks.example:" + server.getAddress().getPort() + path;
        return new OutboundRequest("GET", url, Map.of(), new byte[0]).allowingPlainHttp();
    }

    @Test
    void theAddressThatWouldBeDialledIsJudged() {
        assertThatThrownBy(() -> client(false).send(get("/"))).hasMessageStartingWith("Refused");
        assertThat(requested).isEmpty();
    }

    @Test
    void aRedirectIsNotFollowed() throws OutboundException {
        assertThat(client(true).send(get("/moved")).status()).isEqualTo(307);
        assertThat(requested).containsExactly("/moved");
    }

    @Test
    void aResponseIsBoundedInSizeAndTime() throws OutboundException {
        OutboundResponse endless = client(true).send(get("/endless").reading(1000));
        assertThat(endless.body()).hasSize(1000);
        assertThat(endless.cutOff()).isTrue();
        assertThatThrownBy(() -> client(true).send(get("/stalled").within(Duration.ofSeconds(1))))
                .hasMessage("No answer within 1 s");
    }
}
