package dev.ampwire.functions.testing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.sqlite.threads.CoreLimitedExecutor;
import dev.ampwire.storage.Table;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * A catalogue's functions on SQLite, called as a bridge and a broker would call them. Here a test chooses each
 * message's stamp, and so the order and repetition that a real broker leaves to chance.
 */
public final class EmbeddedFunctions implements AutoCloseable {
    private static final Instant RECEIVED_FROM = Instant.parse("2025-03-10T20:00:00Z");

    private final List<FunctionSpec> catalogue;
    private final CoreLimitedExecutor threads = new CoreLimitedExecutor();
    private final Database database;
    private final SqliteTable table;
    private final AutoCloseable feed;
    private final Backend backend;
    private final Map<String, Consumer<Message>> handlers = new ConcurrentHashMap<>();
    private final Map<String, Message> replies = new ConcurrentHashMap<>();
    private final Map<String, Queue<JsonNode>> events = new ConcurrentHashMap<>();
    private final Map<StationRef, BlockingQueue<Message>> commands = new ConcurrentHashMap<>();
    private final EmbeddedApi api;

    public EmbeddedFunctions(List<FunctionSpec> catalogue, Path folder) {
        this(catalogue, folder, UnaryOperator.identity(), Clock.systemUTC());
    }

    /** @param tap can watch or break what the functions on the reply path do with the table */
    public EmbeddedFunctions(List<FunctionSpec> catalogue, Path folder, UnaryOperator<Table> tap, Clock clock) {
        this.catalogue = catalogue;
        database = new Database(folder.resolve("test.db"));
        table = new SqliteTable(database);
        Settings settings = new Settings("ocpp", "http://127.0.0.1", "ws://127.0.0.1", true, Set.of(), 3600, 30, 900);
        Function<Table, Backend> over =
                store -> Backend.of(new Ports(store, this::publish, entries -> {}, Enum::name, clock), settings);
        backend = over.apply(tap.apply(table));
        feed = table.feed(((FunctionSpec.OnStream) named("Changes")).handler().apply(over.apply(table)), threads);
        api = new EmbeddedApi(((FunctionSpec.OnHttp) named("Api")).handler().apply(over.apply(table)));
    }

    /** A station's call as the bridge publishes it. */
    public static Message call(String station, Protocol protocol, int sequence, String action, byte[] payload) {
        Stamp stamp = new Stamp("0000000000100000000", sequence);
        StationTopic topic = new StationTopic(
                new StationRef("default", station), Direction.UP, MessageType.REQUEST, action, stamp.messageId());
        return new Message(
                Topics.DEFAULT.name(topic),
                payload,
                Map.of(
                        Property.PROTOCOL,
                        protocol.subprotocol(),
                        Property.CONNECTION,
                        stamp.connection(),
                        Property.SEQUENCE,
                        Integer.toString(sequence),
                        Property.RECEIVED_AT,
                        RECEIVED_FROM.plusSeconds(sequence).toString()));
    }

    public EmbeddedApi api() {
        return api;
    }

    /** Gives a message to every function that subscribes to its topic. Returns the reply, or null if there is none. */
    public Message deliver(Message message) {
        StationTopic topic = Topics.DEFAULT.parse(message.topic()).orElseThrow();
        List<TopicFilter> matching = List.of(
                new TopicFilter(topic.direction(), topic.type(), topic.action()),
                new TopicFilter(topic.direction(), topic.type(), TopicFilter.ANY));
        for (FunctionSpec function : catalogue) {
            if (function instanceof FunctionSpec.OnTopic subscriber
                    && subscriber.filters().stream().anyMatch(matching::contains)) {
                handlers.computeIfAbsent(
                                subscriber.name(), name -> subscriber.handler().apply(backend))
                        .accept(message);
            }
        }
        return replies.get(topic.station().id() + topic.messageId());
    }

    /** The calls that have been published to a station, and not yet taken from here. */
    BlockingQueue<Message> commands(StationRef station) {
        return commands.computeIfAbsent(station, unused -> new LinkedBlockingQueue<>());
    }

    /** What {@code serve} does every minute. */
    public void purge() {
        table.purge(backend.now());
    }

    /** A station's events so far. */
    public List<JsonNode> events(String station) {
        return List.copyOf(events.getOrDefault(station, new ArrayDeque<>()));
    }

    Backend backend() {
        return backend;
    }

    /** Wakes the records that are due by the clock, as the delay queue would. */
    void runDueTimers() {
        Consumer<String> timers =
                ((FunctionSpec.OnQueue) named("Timers")).handler().apply(backend);
        table.forEachDue(
                backend.now(),
                (key, dueAt) -> timers.accept(Json.MAPPER.writeValueAsString(Map.of("key", key, "dueAt", dueAt))));
    }

    private FunctionSpec named(String name) {
        return catalogue.stream()
                .filter(function -> function.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void publish(List<Message> messages) {
        for (Message message : messages) {
            Topics.DEFAULT
                    .parse(message.checked().topic())
                    .ifPresentOrElse(
                            topic -> keep(topic, message),
                            () -> events.computeIfAbsent(
                                            message.topic().replaceFirst(".*/", ""),
                                            id -> new ConcurrentLinkedQueue<>())
                                    .add(Json.parse(message.payload())));
        }
    }

    private void keep(StationTopic topic, Message message) {
        replies.put(topic.station().id() + topic.messageId(), message);
        if (topic.direction() == Direction.DN && topic.type() == MessageType.REQUEST) {
            commands(topic.station()).add(message);
        }
    }

    @Override
    public void close() throws Exception {
        feed.close();
        threads.close();
        database.close();
    }
}
