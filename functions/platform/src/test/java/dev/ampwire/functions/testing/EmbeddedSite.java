package dev.ampwire.functions.testing;

import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Owns {@link EmbeddedFunctions} and makes their stations. Register it with {@code RegisterExtension}: in a static field
 * the tests of a class share it, and in an instance field each test has its own. Timers fire only in {@link #pass}.
 */
public final class EmbeddedSite implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    /** A believable time for stations to report. */
    public static final Instant TEN = Instant.parse("2025-03-10T10:00:00Z");

    private static final AtomicInteger NAMES = new AtomicInteger();

    private final List<FunctionSpec> catalogue;
    private final MovableClock clock = new MovableClock();
    private boolean shared;
    private Path folder;
    private EmbeddedFunctions functions;

    public EmbeddedSite(List<FunctionSpec> catalogue) {
        this.catalogue = catalogue;
    }

    /** This many minutes after {@link #TEN}. */
    public static Instant at(int minutes) {
        return TEN.plus(Duration.ofMinutes(minutes));
    }

    public static String unique(String prefix) {
        return prefix + NAMES.incrementAndGet();
    }

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        shared = true;
        open();
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        if (!shared) {
            open();
        }
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        if (!shared) {
            close();
        }
    }

    @Override
    public void afterAll(ExtensionContext context) throws Exception {
        close();
    }

    public EmbeddedFunctions functions() {
        return functions;
    }

    public EmbeddedApi api() {
        return functions.api();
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

    /** A new station with these settings that has connected, and has not booted yet. */
    public ScriptedStation connected(Protocol protocol, String settings) {
        ScriptedStation station = new ScriptedStation(functions, unique("CP"), protocol);
        api().put(station.path(""), settings);
        station.connect();
        return station;
    }

    /** A new station that has connected and booted. */
    public ScriptedStation station(Protocol protocol) {
        ScriptedStation station = connected(protocol, "{}");
        station.boot();
        return station;
    }

    /** A new token that is accepted. */
    public String token() {
        return token("{}");
    }

    public String token(String settings) {
        return api().put("/tokens/" + unique("TAG"), settings).path("idToken").asString();
    }

    private void open() throws IOException {
        folder = Files.createTempDirectory("ampwire-site");
        functions = new EmbeddedFunctions(catalogue, folder, UnaryOperator.identity(), clock);
    }

    private void close() throws Exception {
        functions.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
