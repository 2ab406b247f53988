package dev.ampwire.local.server;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.local.StartupException;
import dev.ampwire.storage.TaskThreads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Does for the API function what API Gateway does. It answers 503 until it is given the function. */
final class WebServer implements AutoCloseable {
    /** A command holds its thread while it waits for the station. */
    private static final int THREADS = 512;

    static {
        // The JDK's server has no other way to be configured.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        System.setProperty("sun.net.httpserver.maxRspTime", "120");
        System.setProperty("sun.net.httpserver.drainAmount", Integer.toString(4 * WebRequest.MAX_BODY_BYTES));
    }

    private final HttpServer server;
    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            THREADS, THREADS, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), TaskThreads.factory("http"));
    private volatile WebHandler handler = request -> new Problem(503, "Ampwire is starting").response();

    WebServer(InetSocketAddress address) {
        try {
            server = HttpServer.create(address, 1024);
        } catch (IOException e) {
            throw StartupException.cannotListen(address, "--api-port", e);
        }
        pool.allowCoreThreadTimeOut(true);
        server.setExecutor(pool);
        server.createContext("/", this::exchange);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    void serve(WebHandler function) {
        handler = function;
    }

    private void exchange(HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, String> headers = new HashMap<>();
            exchange.getRequestHeaders()
                    .forEach((name, values) -> headers.put(
                            name.toLowerCase(Locale.ROOT),
                            String.join(name.equalsIgnoreCase("cookie") ? "; " : ",", values)));
            URI target = exchange.getRequestURI();
            WebResponse response = handler.handle(new WebRequest(
                    exchange.getRequestMethod(),
                    target.getRawPath(),
                    requireNonNullElse(target.getRawQuery(), ""),
                    headers,
                    exchange.getRequestBody().readNBytes(WebRequest.MAX_BODY_BYTES + 1),
                    exchange.getRemoteAddress().getAddress().getHostAddress()));
            response.headers().forEach(exchange.getResponseHeaders()::set);
            boolean empty =
                    response.body().length == 0 || exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(response.status(), empty ? -1 : response.body().length);
            if (!empty) {
                exchange.getResponseBody().write(response.body());
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        pool.shutdownNow();
    }
}
