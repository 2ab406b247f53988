package dev.ampwire.acceptance.plugandcharge;

import com.sun.net.httpserver.HttpServer;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Function;

/** Another party's HTTP service on loopback. */
final class Peer implements AutoCloseable {
    private final HttpServer server = Credential.unchecked(
            () -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));

    record Asked(String authorization, byte[] body) {}

    record Reply(int status, byte[] body) {
        static Reply json(String literal, Object... values) {
            return new Reply(200, Json.bytes(Literals.json(literal, values)));
        }

        static Reply status(int status) {
            return new Reply(status, new byte[0]);
        }
    }

    Peer() {
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Gives the path's URL. */
    String serve(String path, Function<Asked, Reply> handler) {
        server.createContext(path, exchange -> {
            try (exchange) {
                Reply reply = handler.apply(new Asked(
                        exchange.getRequestHeaders().getFirst("Authorization"),
                        exchange.getRequestBody().readAllBytes()));
                exchange.sendResponseHeaders(reply.status(), reply.body().length == 0 ? -1 : reply.body().length);
                exchange.getResponseBody().write(reply.body());
            }
        });
        return url() + path;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
