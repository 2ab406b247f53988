package dev.ampwire.functions.charging.testing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;

/**
 * {@link EmbeddedFunctions} with scripted stations, for the tests of one class to share in a static field with {@code
 * RegisterExtension}. Timers fire only in {@link #pass}.
 */
public final class EmbeddedSite implements BeforeAllCallback, AfterAllCallback {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Instant TEN = Instant.parse("2025-03-10T10:00:00Z");
    private static final AtomicInteger NAMES = new AtomicInteger();

    private final List<FunctionSpec> catalogue;
    private final MovableClock clock = new MovableClock();
    private final Map<String, EmbeddedStation> stations = new ConcurrentHashMap<>();
    private final Map<String, Consumer<Message>> handlers = new ConcurrentHashMap<>();
    private Path folder;
    private EmbeddedFunctions functions;
    private EmbeddedApi api;

    /** With the areas up to charging. */
    public EmbeddedSite() {
        this(AreasUpToCharging.catalogue());
    }

    public EmbeddedSite(List<FunctionSpec> catalogue) {
        this.catalogue = catalogue.stream().map(this::reachingStations).toList();
    }

    /** A believable time for stations to report: this many minutes after 10:00 UTC on 10 March 2025. */
    public static Instant at(int minutes) {
        return TEN.plus(Duration.ofMinutes(minutes));
    }

    public static String unique(String prefix) {
        return prefix + NAMES.incrementAndGet();
    }

    /** For what follows from a change, which the feed hands on in the background. */
    public static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread();
    }

    /** Returns the value once it has all that is expected. */
    public static JsonNode untilHas(Supplier<JsonNode> value, String expected, Object... values) {
        JsonNode wanted = Literals.json(expected, values);
        return eventually().alias(wanted.toString()).until(value::get, found -> Literals.has(found, wanted));
    }

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("ampwire-site");
        functions = new EmbeddedFunctions(catalogue, folder, UnaryOperator.identity(), clock);
        api = new EmbeddedApi(((FunctionSpec.OnHttp) named("Api")).handler().apply(functions.backend()));
    }

    @Override
    public void afterAll(ExtensionContext context) throws Exception {
        functions.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    public EmbeddedApi api() {
        return api;
    }

    public Instant now() {
        return functions.backend().now();
    }

    /** Moves the clock on, and fires the timers that are then due. */
    public void pass(Duration time) {
        clock.skip(time);
        functions.runDueTimers();
    }

    /** Lets the wait for the missing parts of a session run out. */
    public void passGracePeriod() {
        pass(Duration.ofSeconds(functions.backend().settings().graceSeconds()));
    }

    /** A new station that has connected, and has not booted yet. */
    public EmbeddedStation connected(Protocol protocol) {
        EmbeddedStation station = new EmbeddedStation(this, unique("CP"), protocol);
        stations.put(station.id(), station);
        api.put(station.path(""), "{}");
        station.connect();
        return station;
    }

    /** A new station that has connected and booted. */
    public EmbeddedStation station(Protocol protocol) {
        EmbeddedStation station = connected(protocol);
        station.boot();
        return station;
    }

    /** A new token that is accepted. */
    public String token() {
        return token("{}");
    }

    public String token(String settings) {
        return api.put("/tokens/" + unique("TAG"), settings).path("idToken").asString();
    }

    void deliver(String function, Message message) {
        handlers.computeIfAbsent(
                        function,
                        name -> ((FunctionSpec.OnTopic) named(name)).handler().apply(functions.backend()))
                .accept(message);
    }

    private FunctionSpec named(String name) {
        return catalogue.stream()
                .filter(function -> function.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private FunctionSpec reachingStations(FunctionSpec function) {
        if (function instanceof FunctionSpec.OnTopic on) {
            return new FunctionSpec.OnTopic(
                    on.name(),
                    on.filters(),
                    on.answersAction(),
                    on.needs(),
                    on.handler().compose(this::bridged));
        } else if (function instanceof FunctionSpec.OnStream on) {
            return new FunctionSpec.OnStream(on.name(), on.needs(), on.handler().compose(this::bridged));
        } else if (function instanceof FunctionSpec.OnQueue on) {
            return new FunctionSpec.OnQueue(on.name(), on.needs(), on.handler().compose(this::bridged));
        } else if (function instanceof FunctionSpec.OnHttp on) {
            return new FunctionSpec.OnHttp(on.name(), on.needs(), on.handler().compose(this::bridged));
        }
        return function;
    }

    /** Hands what is published down to its station, as the bridge would. */
    private Backend bridged(Backend backend) {
        Publisher bridge = messages -> {
            backend.publisher().publish(messages);
            messages.forEach(message -> Topics.DEFAULT
                    .parse(message.topic())
                    .filter(topic -> topic.direction() == Direction.DN)
                    .ifPresent(topic -> stations.get(topic.station().id()).receive(topic, message)));
        };
        return new Backend(
                backend.records(),
                bridge,
                backend.queue(),
                backend.keys(),
                backend.vault(),
                backend.topics(),
                backend.clock(),
                backend.settings(),
                backend.outbound());
    }
}
