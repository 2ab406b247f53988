package dev.ampwire.functions.testing;

import static dev.ampwire.functions.testing.Eventually.eventually;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * A station and its bridge, with no socket. Payloads are {@link Literals}. All that it receives is checked against the
 * OCPP schemas, and its events against the OpenAPI file. The functions have dealt with what it sends by the time that
 * a method returns.
 */
public final class ScriptedStation implements CallingStation {
    public static final String ACCEPTED = "{status: 'Accepted'}";

    private final EmbeddedFunctions functions;
    private final EmbeddedApi api;
    private final StationRef ref;
    private final Protocol protocol;
    private final Set<String> seenCalls = new HashSet<>();
    private String connection;
    private long sequence;
    private int transactions;

    /** A call from Ampwire. */
    public record Received(String id, String action, JsonNode payload) {}

    ScriptedStation(EmbeddedFunctions functions, String id, Protocol protocol) {
        this.functions = functions;
        this.api = functions.api();
        this.ref = new StationRef(StationRef.DEFAULT_TENANT, id);
        this.protocol = protocol;
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    public String id() {
        return ref.id();
    }

    /** Its path in the API, with something added. */
    public String path(String rest) {
        return "/stations/" + id() + rest;
    }

    /** All the items of its list under this path. */
    public JsonNode list(String rest) {
        return Json.tree(api.list(path(rest)));
    }

    @Override
    public List<JsonNode> sessions() {
        return api.list("/sessions?stationId=" + id());
    }

    /** For a transaction that the station names itself, as in OCPP 2.x. */
    public String newTransactionId() {
        transactions++;
        return "tx-" + transactions;
    }

    public void connect() {
        connection = Stamp.newConnection(functions.backend().now(), connection, 0);
        sequence = 0;
        announce(Presence.CONNECTED, new Presence.Connected("bridge", "127.0.0.1", false, null));
    }

    public void disconnect() {
        announce(Presence.DISCONNECTED, new Presence.Disconnected("closed"));
    }

    @Override
    public JsonNode call(String action, String payload, Object... values) {
        return callVerbatim(action, json(payload, values).toString());
    }

    /** As {@link #call}, with a payload that is sent as it is written. */
    public JsonNode callVerbatim(String action, String payload) {
        JsonNode result = ask(action, payload, MessageType.RESPONSE);
        assertThat(OcppSchema.response(protocol, action).check(result)).isEmpty();
        return result;
    }

    /** Returns the code of the error. */
    public String refused(String action, String payload, Object... values) {
        return ask(action, json(payload, values).toString(), MessageType.ERROR)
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
                .alias(action)
                .until(() -> functions.commands(ref).poll(), next -> next != null && seenCalls.add(next.topic()));
        StationTopic topic = Topics.DEFAULT.parse(call.topic()).orElseThrow();
        JsonNode payload = Json.parse(opened(call));
        assertThat(topic.action()).isEqualTo(action);
        assertThat(OcppSchema.request(protocol, action).check(payload)).isEmpty();
        return new Received(topic.messageId(), action, payload);
    }

    public void reply(Received call, String result, Object... values) {
        publish(MessageType.RESPONSE, call.action(), call.id(), Json.bytes(json(result, values)));
    }

    /** Answers the next call, and returns its payload. */
    public JsonNode answer(String action, String result, Object... values) {
        Received call = expect(action);
        reply(call, result, values);
        return call.payload();
    }

    /** Waits until its event of this type, with all that is expected in its payload, is logged and published. */
    public JsonNode awaitEvent(String type, String expected, Object... values) {
        JsonNode wanted = json("{eventType: '%s', payload: %s}", type, json(expected, values));
        Predicate<JsonNode> fits = event -> Literals.has(event, wanted);
        eventually().untilAsserted(() -> {
            assertThat(functions.events(id())).as("published: %s", wanted).anyMatch(fits);
            assertThat(events(type)).as("logged: %s", wanted).anyMatch(fits);
        });
        functions.events(id()).forEach(Described::checkEvent);
        return events(type).stream().filter(fits).findFirst().orElseThrow();
    }

    /** Its events of this type in the log so far, oldest first. */
    public List<JsonNode> events(String type) {
        return api.list("/events?order=asc&type=" + type + "&stationId=" + id()).stream()
                .map(Described::checkEvent)
                .toList();
    }

    private ApiClient.Reply post(String name, JsonNode payload) {
        return api.call("POST", path("/commands"), "{command: '%s', payload: %s}", name, payload);
    }

    private byte[] opened(Message call) {
        return call.property(Property.SEALED).isPresent()
                ? functions.backend().vault().open(Vault.COMMANDS, new String(call.payload(), UTF_8))
                : call.payload();
    }

    private JsonNode ask(String action, String payload, MessageType expected) {
        Message reply = publish(MessageType.REQUEST, action, null, payload.getBytes(UTF_8));
        JsonNode answer = Json.parse(reply.payload());
        assertThat(Topics.DEFAULT.parse(reply.topic()).orElseThrow().type())
                .as("%s is answered with %s", action, answer)
                .isEqualTo(expected);
        return answer;
    }

    private void announce(String action, Object notice) {
        publish(MessageType.PRESENCE, action, null, Json.bytes(notice));
    }

    /** @param answered the id of the call that this answers, or null */
    private Message publish(MessageType type, String action, String answered, byte[] payload) {
        Stamp stamp = new Stamp(connection, sequence++);
        StationTopic topic =
                new StationTopic(ref, Direction.UP, type, action, answered == null ? stamp.messageId() : answered);
        return functions.deliver(new Message(Topics.DEFAULT.name(topic), payload)
                .with(Property.PROTOCOL, protocol.subprotocol())
                .with(Property.CONNECTION, connection)
                .with(Property.SEQUENCE, Long.toString(stamp.sequence()))
                .with(Property.RECEIVED_AT, functions.backend().now().toString()));
    }
}
