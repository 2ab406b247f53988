package dev.ampwire.acceptance.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.simulator.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;

/** An ocpp-rpc server in strict mode, in a process of its own. */
final class StrictBackend implements AutoCloseable {
    private final Process process;
    private final Writer orders;
    private final List<JsonNode> lines = new CopyOnWriteArrayList<>();
    private final String scheme;

    StrictBackend(String password, Path certificates) throws IOException {
        Path script = ServeProcess.ROOT.resolve("acceptance/src/test/js/strict-backend.mjs");
        process = new ProcessBuilder(
                        "node", script.toString(), password, certificates == null ? "" : certificates.toString())
                .redirectError(ServeProcess.newFolder().resolve("backend.log").toFile())
                .start();
        orders = process.outputWriter(UTF_8);
        scheme = certificates == null ? "ws" : "wss";
        new Thread(() -> process.inputReader(UTF_8).lines().map(Json::parse).forEach(lines::add)).start();
    }

    Plan.Builder plan() {
        return Plan.against(URI.create(scheme + "://127.0.0.1:"
                + awaitLine("listening", 0).path("port").asInt() + "/ocpp"));
    }

    List<JsonNode> seen(String action) {
        return lines.stream()
                .filter(line -> line.path("action").asString().equals(action))
                .toList();
    }

    List<JsonNode> payloads(String... actions) {
        return lines.stream()
                .filter(line -> List.of(actions).contains(line.path("action").asString()))
                .map(line -> line.path("payload"))
                .toList();
    }

    JsonNode awaitLine(String action, int index) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> seen(action).size() > index);
        return seen(action).get(index);
    }

    /** Calls the station that connected last. The payload is one of {@link Literals}. */
    JsonNode call(String action, String payload) {
        int earlier = seen("answer").size();
        order("{'call':'" + action + "','payload':" + payload + "}");
        return awaitLine("answer", earlier).path("result");
    }

    String status(String action, String payload) {
        return call(action, payload).path("status").asString();
    }

    void order(String line) {
        try {
            orders.write(Literals.json(line) + "\n");
            orders.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        orders.close();
        assertThat(seen("invalid")).isEmpty();
    }
}
