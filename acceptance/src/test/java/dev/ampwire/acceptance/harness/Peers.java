package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.sqlite.threads.Threads;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Independent clients from npm, in one Node process for all tests: ocpp-rpc in strict mode, mqtt and standardwebhooks. */
public final class Peers {
    private static final Map<Integer, CompletableFuture<JsonNode>> PENDING = new ConcurrentHashMap<>();
    private static final AtomicInteger IDS = new AtomicInteger();
    private static final PrintStream NODE = start();

    private Peers() {}

    /** A client that lives in the Node process. {@code peers.mjs} has its operations. */
    public record Peer(JsonNode handle) implements AutoCloseable {
        public JsonNode ask(String operation, Object... arguments) {
            return Peers.ask(
                    operation,
                    Stream.concat(Stream.of(handle), Arrays.stream(arguments)).toArray());
        }

        /** Sends an OCPP call. Throws if it fails, or if its answer is not valid. */
        public JsonNode call(String action, String payload, Object... values) {
            return ask("call", action, Literals.json(payload, values));
        }

        /** The OCPP calls or MQTT messages that it has received. */
        public List<JsonNode> received() {
            return ask("received").valueStream().toList();
        }

        /** Waits for an MQTT message whose topic matches a regular expression. */
        public JsonNode awaitMessage(String topic) {
            return Waits.eventually()
                    .until(
                            () -> received().stream()
                                    .filter(message ->
                                            message.path("topic").asString().matches(topic))
                                    .findFirst(),
                            Optional::isPresent)
                    .get();
        }

        @Override
        public void close() {
            ask("close");
        }
    }

    /** Throws {@link IllegalStateException} with the peer's message if the operation fails. */
    public static JsonNode ask(String operation, Object... arguments) {
        int id = IDS.incrementAndGet();
        CompletableFuture<JsonNode> reply = new CompletableFuture<>();
        PENDING.put(id, reply);
        NODE.println(Json.tree(Map.of("id", id, "operation", operation, "args", arguments)));
        JsonNode outcome = Waits.result(reply);
        if (outcome.has("error")) {
            throw new IllegalStateException(
                    operation + " failed: " + outcome.path("error").asString());
        }
        return outcome.path("result");
    }

    private static PrintStream start() {
        try {
            Process node = new ProcessBuilder("node", "src/test/js/peers.mjs")
                    .directory(ServeProcess.ROOT.resolve("acceptance").toFile())
                    .redirectError(ServeProcess.newFolder().resolve("peers.log").toFile())
                    .start();
            Threads.start(
                    "peers",
                    () -> node.inputReader(UTF_8)
                            .lines()
                            .map(Json::parse)
                            .forEach(line ->
                                    PENDING.remove(line.path("id").asInt()).complete(line)));
            return new PrintStream(node.getOutputStream(), true, UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
