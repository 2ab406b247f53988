package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.CallingStation;
import dev.ampwire.functions.testing.Described;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.web.PathIds;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.OcppSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** A scripted station. Payloads are {@link Literals}, and all that it receives is checked against the OCPP schemas. */
public final class Charger implements CallingStation, AutoCloseable {
    public static final String PASSWORD = "a-password-for-tests";

    private final Site site;
    private final String id;
    private final BlockingQueue<JsonNode> answers = new LinkedBlockingQueue<>();
    private final BlockingQueue<JsonNode> commands = new LinkedBlockingQueue<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger transactions = new AtomicInteger();
    private Protocol protocol;
    private Wire wire;

    /** A call from Ampwire. */
    public record Received(String id, String action, JsonNode payload) {}

    Charger(Site site, String id, Protocol protocol) {
        this.site = site;
        this.id = id;
        this.protocol = protocol;
    }

    public String id() {
        return id;
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    public Wire wire() {
        return wire;
    }

    /** Its path in the API, with something added. */
    public String path(String rest) {
        return PathIds.write(List.of("stations", id)) + rest;
    }

    public Charger connect() {
        return connect(protocol);
    }

    public Charger connect(Protocol version) {
        return connect(
                version,
                site.stationPath(id),
                Map.of(
                        "Sec-WebSocket-Protocol",
                        version.subprotocol(),
                        "Authorization",
                        Wire.basic(id, PASSWORD.getBytes(UTF_8))));
    }

    /** Drops the socket, if there is one, and opens another. */
    public Charger connect(Protocol version, String path, Map<String, String> headers) {
        close();
        answers.clear();
        commands.clear();
        protocol = version;
        wire = new Wire(site.deployment().stationUrl(), path, headers);
        assertThat(wire.status()).isEqualTo(101);
        wire.listen(text -> {
            JsonNode frame = Json.parse(text);
            (frame.path(0).asInt() == 2 ? commands : answers).add(frame);
        });
        return this;
    }

    @Override
    public JsonNode call(String action, String payload, Object... values) {
        JsonNode frame = exchange(action, payload, values);
        assertThat(frame.path(0).asInt())
                .as("%s is answered with a result: %s", action, frame)
                .isEqualTo(3);
        assertThat(OcppSchema.response(protocol, action).check(frame.path(2))).isEmpty();
        return frame.path(2);
    }

    /** Returns the code of the CALLERROR. */
    public String refused(String action, String payload, Object... values) {
        JsonNode frame = exchange(action, payload, values);
        assertThat(frame.path(0).asInt())
                .as("%s is answered with an error: %s", action, frame)
                .isEqualTo(4);
        return frame.path(2).asString();
    }

    public void send(String text) {
        wire.send(Wire.TEXT, text.getBytes(UTF_8));
    }

    /** The next CALLRESULT or CALLERROR frame. Throws {@link UncheckedIOException} if the socket closes first. */
    public JsonNode answer() {
        return next(answers);
    }

    /** The next call from Ampwire, which must be this action. */
    public Received expect(String action) {
        JsonNode frame = next(commands);
        assertThat(frame.path(2).asString()).isEqualTo(action);
        assertThat(OcppSchema.request(protocol, action).check(frame.path(3))).isEmpty();
        return new Received(frame.path(1).asString(), action, frame.path(3));
    }

    /** Answers the next call, and returns its payload. */
    public JsonNode answer(String action, String result, Object... values) {
        Received call = expect(action);
        reply(call, result, values);
        return call.payload();
    }

    public void reply(Received call, String result, Object... values) {
        send(Json.tree(List.of(3, call.id(), Literals.json(result, values))).toString());
    }

    public boolean hasCommands() {
        return !commands.isEmpty();
    }

    /** Posts a command for this station once it is online. The test must answer it before the result comes. */
    public CompletableFuture<JsonNode> command(String name, String payload, Object... values) {
        Waits.untilHas(() -> site.api().get(path("")), "{online: true}");
        return Waits.inBackground(() -> site.api()
                .post(path("/commands"), "{command: '%s', payload: %s}", name, Literals.json(payload, values)));
    }

    /** Starts a charge, in the messages of its version. */
    public Charge start(int evse, String token, long wh, Instant at) {
        return new Charge(this, "tx-" + transactions.incrementAndGet(), evse, token, wh, at);
    }

    @Override
    public List<JsonNode> sessions() {
        return site.api().list("/sessions?stationId=" + Api.escape(id));
    }

    /** Waits until the event log has an event of this type for it, with all that is expected in its payload. */
    public JsonNode awaitEvent(String type, String expected, Object... values) {
        JsonNode wanted = Literals.json(expected, values);
        Predicate<JsonNode> fits = event -> Literals.has(event.path("payload"), wanted);
        return Waits.eventually()
                .until(() -> events(type), found -> found.stream().anyMatch(fits))
                .stream()
                .filter(fits)
                .findFirst()
                .orElseThrow();
    }

    /** Its events of this type so far, oldest first. */
    public List<JsonNode> events(String type) {
        return site
                .api()
                .list("/events?order=asc&from=" + site.since() + "&type=" + type + "&stationId=" + Api.escape(id))
                .stream()
                .map(Described::checkEvent)
                .toList();
    }

    private JsonNode exchange(String action, String payload, Object... values) {
        String messageId = "call-" + calls.incrementAndGet();
        send(Json.tree(List.of(2, messageId, action, Literals.json(payload, values)))
                .toString());
        JsonNode frame = answer();
        assertThat(frame.path(1).asString()).isEqualTo(messageId);
        return frame;
    }

    private JsonNode next(BlockingQueue<JsonNode> frames) {
        try {
            for (long waited = 0; waited < Waits.PATIENCE.toMillis(); waited += 100) {
                boolean ended = wire.closed().isDone();
                JsonNode frame = frames.poll(100, TimeUnit.MILLISECONDS);
                if (frame != null) {
                    return frame;
                }
                if (ended) {
                    throw new UncheckedIOException(new IOException(
                            "The socket closed with " + wire.closed().join()));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new AssertionError("No frame came for " + id);
    }

    @Override
    public void close() {
        if (wire != null) {
            wire.close();
        }
    }
}
