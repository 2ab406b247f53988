package dev.ampwire.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import dev.ampwire.bridge.broker.MqttMessages;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.Vault;
import io.reactivex.disposables.Disposable;
import io.reactivex.processors.FlowableProcessor;
import io.reactivex.processors.UnicastProcessor;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Plays the functions and the table, under a topic root of its own. */
public final class Backend implements AutoCloseable {
    public static final String PASSWORD = "0123456789abcdef-secret";
    private static final AtomicInteger ROOTS = new AtomicInteger();

    public record Up(StationTopic topic, Message message) {
        public String text() {
            return new String(message.payload(), UTF_8);
        }

        public JsonNode json() {
            return Json.parse(message.payload());
        }

        public String property(Property property) {
            return message.property(property).orElse(null);
        }
    }

    public final Topics topics = new Topics("test" + ROOTS.incrementAndGet());
    public final Vault vault = new Vault(name -> "a master key for tests");
    final List<Up> unread = Collections.synchronizedList(new ArrayList<>());
    public volatile boolean tableDown;

    private final Map<Key, byte[]> records = new ConcurrentHashMap<>();
    private final List<Bridge> bridges = new ArrayList<>();

    private final FlowableProcessor<Mqtt5Publish> acknowledgements =
            UnicastProcessor.<Mqtt5Publish>create().toSerialized();
    private final Disposable acknowledging;
    private final Mqtt5AsyncClient client = Mqtt5Client.builder()
            .serverHost("127.0.0.1")
            .serverPort(TestBroker.PORT)
            .buildAsync();

    Backend() {
        client.connect().join();
        acknowledging = client.toRx()
                .publish(acknowledgements)
                .ignoreElements()
                .onErrorComplete()
                .subscribe();
        for (String tenant : List.of(StationRef.DEFAULT_TENANT, "acme")) {
            client.subscribeWith()
                    .topicFilter(topics.rootOf(tenant) + "/+/up/#")
                    .callback(publish -> received(MqttMessages.read(publish)))
                    .send()
                    .join();
        }
    }

    public static StationRef ref(String id) {
        return new StationRef(StationRef.DEFAULT_TENANT, id);
    }

    public Bridge start(Consumer<TestSettings> change) {
        TestSettings settings = new TestSettings();
        change.accept(settings);
        Bridge bridge = Bridge.start(settings.build(topics), table(), vault, Clock.systemUTC());
        bridges.add(bridge);
        await().pollInterval(Duration.ofMillis(10)).until(bridge::healthy);
        return bridge;
    }

    public void register(String id) {
        register(ref(id), 1, PASSWORD.getBytes(UTF_8));
    }

    public void register(StationRef station, int profile, byte[] password) {
        String hash = vault.hash(StationAccess.passwordPurpose(station), password);
        store(station, Map.of("access", Map.of("securityProfile", profile, "passwordHash", hash)));
    }

    public void store(StationRef station, Object record) {
        store(new Key(StationAccess.partition(station), StationAccess.SORT_KEY), record);
    }

    public void store(Key key, Object record) {
        records.put(key, Json.bytes(record));
    }

    /** Waits until the bridge has reported an incident of this cause. */
    public Incident incident(Incident.Cause cause) {
        return await().pollInterval(Duration.ofMillis(20))
                .until(
                        () -> List.copyOf(unread).stream()
                                .filter(up -> up.topic().action().equals(Presence.INCIDENTS))
                                .flatMap(up -> Json.read(up.json(), Incident.Report.class).incidents().stream())
                                .filter(incident -> incident.cause() == cause)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Waits for a message, and takes it from the unread ones. */
    public Up next(MessageType type, String action) {
        Predicate<Up> wanted =
                up -> up.topic().type() == type && up.topic().action().equals(action);
        Up found = await().pollInterval(Duration.ofMillis(5))
                .until(() -> List.copyOf(unread).stream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
        unread.remove(found);
        return found;
    }

    public void answer(Up up, MessageType type, String payload) {
        publish(new Message(topics.name(up.topic().answer(type)), payload.getBytes(UTF_8)));
    }

    public Message down(String station, MessageType type, String action, String id, String payload) {
        return new Message(
                topics.name(new StationTopic(ref(station), Direction.DN, type, action, id)), payload.getBytes(UTF_8));
    }

    public void command(String station, String action, String id, String payload) {
        publish(down(station, MessageType.REQUEST, action, id, payload));
    }

    public void publish(Message message) {
        client.publish(MqttMessages.write(message)).join();
    }

    @Override
    public void close() {
        bridges.forEach(Bridge::close);
        acknowledging.dispose();
        client.disconnect().join();
    }

    private void received(Message message) {
        Up up = new Up(topics.parse(message.topic()).orElseThrow(), message);
        unread.add(up);
        if (up.topic().type() == MessageType.PRESENCE && up.topic().action().equals(Presence.CONNECTED)) {
            acknowledgements.onNext(MqttMessages.write(new Message(
                    topics.name(up.topic().answer(MessageType.PRESENCE)),
                    Json.bytes(new Presence.Current(up.property(Property.CONNECTION))))));
        }
    }

    /** The bridge may only read single items. */
    private Table table() {
        return (Table) Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (table, method, arguments) -> {
                    assertThat(method.getName()).isEqualTo("get");
                    if (tableDown) {
                        throw new UnavailableException("The table is down");
                    }
                    Key key = (Key) arguments[0];
                    return Optional.ofNullable(records.get(key))
                            .map(body -> new Item(key, 1, "record", 1, Instant.EPOCH, false, Indexes.NONE, body));
                });
    }
}
