package dev.ampwire.functions.charging.testing;

import static dev.ampwire.functions.charging.testing.EmbeddedSite.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.Described;
import dev.ampwire.functions.testing.Literals;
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
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import tools.jackson.databind.JsonNode;

/**
 * A station and its bridge, with no socket between them. All that it receives is checked against the OCPP schemas, and
 * its events against the OpenAPI file.
 */
public final class EmbeddedStation implements CallingStation {
    public static final String ACCEPTED = "{status: 'Accepted'}";

    private final EmbeddedSite site;
    private final String id;
    private final Protocol protocol;
    private final Map<String, Received> replies = new ConcurrentHashMap<>();
    private final Set<String> commandIds = ConcurrentHashMap.newKeySet();
    private final Queue<Received> commands = new ConcurrentLinkedQueue<>();
    private String connection;
    private int sequence;
    private int transactions;

    /** A call or a reply from Ampwire. */
    public record Received(StationTopic topic, JsonNode payload) {}

    EmbeddedStation(EmbeddedSite site, String id, Protocol protocol) {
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

    /** Its path in the API, with something added. */
    public String path(String rest) {
        return "/stations/" + id + rest;
    }

    public void connect() {
        connection = Stamp.newConnection(site.now(), connection, 0);
        sequence = 0;
        announce(Presence.CONNECTED, new Presence.Connected("bridge", "127.0.0.1", null));
    }

    public void disconnect() {
        announce(Presence.DISCONNECTED, new Presence.Disconnected("closed"));
    }

    @Override
    public JsonNode call(String action, String payload, Object... values) {
        return callVerbatim(action, Literals.json(payload, values).toString());
    }

    /** As {@link #call}, with a payload that is sent as it is written. */
    public JsonNode callVerbatim(String action, String payload) {
        Received reply = send(action, payload);
        assertThat(reply.topic().type()).as("%s", reply).isEqualTo(MessageType.RESPONSE);
        assertThat(OcppSchema.response(protocol, action).check(reply.payload())).isEmpty();
        return reply.payload();
    }

    /** Returns the code of the CALLERROR. */
    public String refused(String action, String payload, Object... values) {
        Received reply = send(action, Literals.json(payload, values).toString());
        assertThat(reply.topic().type()).as("%s", reply).isEqualTo(MessageType.ERROR);
        return reply.payload().path("errorCode").asString();
    }

    /** The next call from Ampwire, which must be this action. */
    public Received expect(String action) {
        Received call = eventually().alias(action).until(commands::poll, Objects::nonNull);
        assertThat(call.topic().action()).isEqualTo(action);
        assertThat(OcppSchema.request(protocol, action).check(call.payload())).isEmpty();
        return call;
    }

    /** Answers the next call, and returns its payload. */
    public JsonNode answer(String action, String result) {
        Received call = expect(action);
        reply(call, result);
        return call.payload();
    }

    public void reply(Received call, String result) {
        sequence++;
        site.deliver(
                "CommandAnswer", stamped(call.topic().answer(MessageType.RESPONSE), Json.bytes(Literals.json(result))));
    }

    /** Posts a command for this station. The test must answer it before the result comes. */
    public CompletableFuture<JsonNode> command(String name, String payload, Object... values) {
        return CompletableFuture.supplyAsync(
                () -> site.api()
                        .post(path("/commands"), "{command: '%s', payload: %s}", name, Literals.json(payload, values)),
                task -> new Thread(task, "command").start());
    }

    /** Posts a command that the station answers under its own name, and returns the command's record. */
    public JsonNode exchange(String action, String payload, String result) {
        CompletableFuture<JsonNode> command = command(action, payload);
        answer(action, result);
        return command.join();
    }

    public Charge start(int evse, String token, long wh, Instant at) {
        transactions++;
        return new Charge(this, "tx-" + transactions, evse, token, wh, at);
    }

    @Override
    public List<JsonNode> sessions() {
        return site.api().list("/sessions?stationId=" + id);
    }

    /** All the items of its list under this path. */
    public JsonNode list(String rest) {
        return Json.tree(site.api().list(path(rest)));
    }

    /** Waits until the event log has an event of this type for it, with all that is expected in its payload. */
    public JsonNode awaitEvent(String type, String expected, Object... values) {
        JsonNode wanted = Literals.json(expected, values);
        return eventually()
                .alias(type + " with " + wanted)
                .until(
                        () -> events(type).stream()
                                .filter(event -> Literals.has(event.path("payload"), wanted))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Its events of this type so far, oldest first. */
    public List<JsonNode> events(String type) {
        return site.api().list("/events?order=asc&type=" + type + "&stationId=" + id).stream()
                .map(Described::checkEvent)
                .toList();
    }

    /** A command is published until it is answered, and the bridge drops the repeats. */
    void receive(StationTopic topic, Message message) {
        Received received = new Received(topic, Json.parse(message.payload()));
        if (topic.type() != MessageType.REQUEST) {
            replies.put(topic.messageId(), received);
        } else if (commandIds.add(topic.messageId())) {
            commands.add(received);
        }
    }

    private Received send(String action, String payload) {
        StationTopic topic = nextTopic(MessageType.REQUEST, action);
        site.deliver(action, stamped(topic, payload.getBytes(UTF_8)));
        return replies.remove(topic.messageId());
    }

    private void announce(String action, Object notice) {
        site.deliver("Presence", stamped(nextTopic(MessageType.PRESENCE, action), Json.bytes(notice)));
    }

    private StationTopic nextTopic(MessageType type, String action) {
        sequence++;
        return new StationTopic(
                new StationRef(StationRef.DEFAULT_TENANT, id),
                Direction.UP,
                type,
                action,
                new Stamp(connection, sequence).messageId());
    }

    private Message stamped(StationTopic topic, byte[] payload) {
        return new Message(Topics.DEFAULT.name(topic), payload)
                .with(Property.PROTOCOL, protocol.subprotocol())
                .with(Property.CONNECTION, connection)
                .with(Property.SEQUENCE, Integer.toString(sequence))
                .with(Property.RECEIVED_AT, site.now().toString());
    }
}
