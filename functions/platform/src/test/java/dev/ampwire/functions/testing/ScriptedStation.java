package dev.ampwire.functions.testing;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Vault;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;

/**
 * A station and its bridge, with no socket. Payloads are {@link Literals}. All that it receives is checked against the
 * OCPP schemas, and the functions have dealt with what it sends by the time that a method returns.
 */
public final class ScriptedStation {
    public static final String ACCEPTED = "{status: 'Accepted'}";

    /** A believable time for stations to report. */
    public static final Instant TEN = Instant.parse("2025-03-10T10:00:00Z");

    private static final AtomicInteger STATIONS = new AtomicInteger();

    private final EmbeddedFunctions functions;
    private final EmbeddedApi api;
    private final Protocol protocol;
    private final StationRef ref = new StationRef(StationRef.DEFAULT_TENANT, "CP" + STATIONS.incrementAndGet());
    private final String connection;
    private final Set<String> seenCalls = new HashSet<>();
    private long sequence;

    /** A call from Ampwire. */
    public record Received(String id, String action, JsonNode payload) {}

    private ScriptedStation(EmbeddedFunctions functions, Protocol protocol) {
        this.functions = functions;
        this.api = new EmbeddedApi(functions);
        this.protocol = protocol;
        this.connection = Stamp.newConnection(functions.backend().now(), null, 0);
    }

    /** A new station with these settings, which is online and has not booted. */
    public static ScriptedStation connected(EmbeddedFunctions functions, Protocol protocol, String settings) {
        ScriptedStation station = new ScriptedStation(functions, protocol);
        station.api.put(station.path(""), settings);
        station.publish(
                MessageType.PRESENCE, Presence.CONNECTED, null, new Presence.Connected("bridge", "127.0.0.1", null));
        return station;
    }

    public static ScriptedStation booted(EmbeddedFunctions functions, Protocol protocol) {
        ScriptedStation station = connected(functions, protocol, "{}");
        station.boot();
        return station;
    }

    public String id() {
        return ref.id();
    }

    /** Its path in the API, with something added. */
    public String path(String rest) {
        return "/stations/" + id() + rest;
    }

    /** The items of the list under its path, which must fit one page. */
    public JsonNode list(String rest) {
        JsonNode page = api.get(path(rest));
        assertHas(page, "{nextCursor: null}");
        return page.path("items");
    }

    public JsonNode boot() {
        return call(
                "BootNotification",
                protocol.is16()
                        ? "{chargePointVendor: 'Quillvolt', chargePointModel: 'QV-7'}"
                        : "{reason: 'PowerUp', chargingStation: {vendorName: 'Quillvolt', model: 'QV-7'}}");
    }

    /** Returns the payload of the result. */
    public JsonNode call(String action, String payload, Object... values) {
        JsonNode result = ask(action, json(payload, values), MessageType.RESPONSE);
        assertThat(OcppSchema.response(protocol, action).check(result)).isEmpty();
        return result;
    }

    /** Returns the code of the error. */
    public String refused(String action, String payload, Object... values) {
        return ask(action, json(payload, values), MessageType.ERROR)
                .path("errorCode")
                .asString();
    }

    /** Posts a command for it. The test must answer it before the command's record comes. */
    public CompletableFuture<JsonNode> command(String name, String payload, Object... values) {
        return CompletableFuture.supplyAsync(
                () -> post(name, json(payload, values)).ok(), task -> new Thread(task, "command").start());
    }

    /** Sends a command that it answers under the same name, and returns the command's record. */
    public JsonNode exchange(String action, String payload, String answer) {
        CompletableFuture<JsonNode> command = command(action, payload);
        answer(action, answer);
        return command.join();
    }

    /** Asserts that the API refuses this command with these words, and that nothing is sent. */
    public void assertRefuses(String name, String payload, int status, String... words) {
        post(name, json(payload)).refused(status, words);
        assertThat(hasCommands()).as("a call was sent").isFalse();
    }

    public boolean hasCommands() {
        return !functions.commands(ref).isEmpty();
    }

    /** The next call from Ampwire, which must be this action. Repeats are dropped, as the bridge drops them. */
    public Received expect(String action) {
        Message call = eventually()
                .until(() -> functions.commands(ref).poll(), next -> next != null && seenCalls.add(next.topic()));
        StationTopic topic = Topics.DEFAULT.parse(call.topic()).orElseThrow();
        JsonNode payload = Json.parse(opened(call));
        assertThat(topic.action()).isEqualTo(action);
        assertThat(OcppSchema.request(protocol, action).check(payload)).isEmpty();
        return new Received(topic.messageId(), action, payload);
    }

    public void reply(Received call, String result, Object... values) {
        publish(MessageType.RESPONSE, call.action(), call.id(), json(result, values));
    }

    /** Answers the next call, and returns its payload. */
    public JsonNode answer(String action, String result, Object... values) {
        Received call = expect(action);
        reply(call, result, values);
        return call.payload();
    }

    /** Waits for its event of this type with all that is expected in its payload. */
    public void awaitEvent(String type, String expected, Object... values) {
        JsonNode wanted = json("{eventType: '%s', payload: %s}", type, json(expected, values));
        eventually()
                .untilAsserted(() -> assertThat(functions.events(id())).anyMatch(event -> Literals.has(event, wanted)));
        functions.events(id()).forEach(Described::checkEvent);
    }

    private EmbeddedApi.Reply post(String name, JsonNode payload) {
        return api.call("POST", path("/commands"), "{command: '%s', payload: %s}", name, payload);
    }

    private byte[] opened(Message call) {
        return call.property(Property.SEALED).isPresent()
                ? functions.backend().vault().open(Vault.COMMANDS, new String(call.payload(), UTF_8))
                : call.payload();
    }

    private JsonNode ask(String action, JsonNode payload, MessageType expected) {
        Message reply = publish(MessageType.REQUEST, action, null, payload).orElseThrow();
        JsonNode answer = Json.parse(reply.payload());
        assertThat(Topics.DEFAULT.parse(reply.topic()).orElseThrow().type())
                .as("%s is answered with %s", action, answer)
                .isEqualTo(expected);
        return answer;
    }

    /** @param answered the id of the call that this answers, or null */
    private Optional<Message> publish(MessageType type, String action, String answered, Object payload) {
        Stamp stamp = new Stamp(connection, sequence++);
        StationTopic topic =
                new StationTopic(ref, Direction.UP, type, action, answered == null ? stamp.messageId() : answered);
        return functions.route(new Message(Topics.DEFAULT.name(topic), Json.bytes(payload))
                .with(Property.PROTOCOL, protocol.subprotocol())
                .with(Property.CONNECTION, connection)
                .with(Property.SEQUENCE, Long.toString(stamp.sequence()))
                .with(Property.RECEIVED_AT, functions.backend().now().toString()));
    }
}
