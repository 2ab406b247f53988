package dev.ampwire.acceptance.harness;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.ampwire.functions.testing.Described;
import dev.ampwire.model.Json;
import dev.ampwire.storage.TaskThreads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import tools.jackson.databind.JsonNode;

/** A webhook endpoint on loopback that records what it is sent. */
public final class Receiver implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(TaskThreads.platform("receiver"));
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private final Map<String, String> responseHeaders = new ConcurrentHashMap<>();
    private volatile ToIntFunction<Request> status = request -> 200;

    /** @param status what it was answered */
    public record Request(Headers headers, byte[] body, int status) {
        public JsonNode json() {
            return Json.parse(body);
        }

        public String header(String name) {
            return headers.getFirst(name);
        }
    }

    public Receiver() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = exchange.getRequestBody().readAllBytes();
                int answer = status.applyAsInt(new Request(exchange.getRequestHeaders(), body, 0));
                requests.add(new Request(exchange.getRequestHeaders(), body, answer));
                responseHeaders.forEach(exchange.getResponseHeaders()::set);
                exchange.sendResponseHeaders(answer, -1);
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    public Receiver answering(ToIntFunction<Request> next) {
        status = next;
        return this;
    }

    public Receiver withHeader(String name, String value) {
        responseHeaders.put(name, value);
        return this;
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    public List<Request> awaitRequests(int count) {
        return Waits.eventually().until(this::requests, all -> all.size() >= count);
    }

    /** The events that it has accepted, each once, and checked against their schemas. */
    public List<JsonNode> events() {
        Set<String> seen = new HashSet<>();
        return requests().stream()
                .filter(request -> request.status() / 100 == 2)
                .map(Request::json)
                .filter(event -> seen.add(event.path("eventId").asString()))
                .map(Described::checkEvent)
                .toList();
    }

    public JsonNode awaitEvent(String type) {
        return Waits.eventually()
                .until(
                        () -> events().stream()
                                .filter(event ->
                                        event.path("eventType").asString().equals(type))
                                .findFirst(),
                        Optional::isPresent)
                .get();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
