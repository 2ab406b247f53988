package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.listen.HeldPort;
import dev.ampwire.local.cli.Ampwire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code ampwire serve} from the packaged jar, in a process of its own, on free ports. */
public final class ServeProcess implements Deployment {
    public static final Path ROOT = Path.of(System.getProperty("ampwire.root"));

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /**
     * Java flags for a server that makes RSA keys, which is four times as slow without the optimizing compiler. Only the
     * hottest code gets that far.
     */
    public static final List<String> FOR_RSA = List.of(
            "-XX:TieredStopAtLevel=4",
            "-XX:Tier4InvocationThreshold=200000",
            "-XX:Tier4MinInvocationThreshold=20000",
            "-XX:Tier4CompileThreshold=400000",
            "-XX:Tier4BackEdgeThreshold=1000000");

    /** With this property the command is run as users run it, by {@code ./ampwire}. */
    public static final String LAUNCHED = "ampwire.launched";

    private static final String KEY = "the-admin-key-of-the-tests";
    private static final List<String> PORT_FLAGS = List.of("--ocpp-port=", "--api-port=", "--mqtt-port=");
    private static final Pattern URL = Pattern.compile("(?:ws|http|mqtt)://127\\.0\\.0\\.1:\\d+");

    /** Tests want a quick start. */
    private static final List<String> JAVA_FLAGS = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");

    private final Path data;
    private final List<String> flags;
    private final List<HeldPort> heldPorts = new ArrayList<>();
    private Process process;
    private List<String> urls = List.of();

    /** Starts it in a new folder below {@code target}, where its log stays. */
    public ServeProcess(String... flags) {
        this(newFolder().resolve("data"), flags);
    }

    public ServeProcess(Path data, String... flags) {
        this.data = data;
        this.flags = List.of(flags);
        start();
    }

    public static ServeProcess forScenarios() {
        List<String> flags = new ArrayList<>(FOR_RSA);
        flags.add("--grace-seconds=" + GRACE_SECONDS);
        flags.add("--ping-seconds=" + PING_SECONDS);
        flags.add("--command-seconds=" + COMMAND_SECONDS);
        return new ServeProcess(flags.toArray(String[]::new));
    }

    /** The {@code ampwire} command. With {@code -Dampwire.classpath=true}, as from an IDE, it needs no packaged jar. Arguments that start with {@code -X} go to Java. */
    public static ProcessBuilder command(List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Boolean.getBoolean(LAUNCHED) ? launched(arguments) : direct(arguments))
                .redirectErrorStream(true);
        builder.environment().put("AMPWIRE_ADMIN_KEY", KEY);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private static List<String> launched(List<String> arguments) {
        return Stream.concat(Stream.of(ROOT.resolve("ampwire").toString()), arguments.stream())
                .toList();
    }

    private static List<String> direct(List<String> arguments) {
        List<String> line = new ArrayList<>(List.of(JAVA));
        line.addAll(JAVA_FLAGS);
        Map<Boolean, List<String>> forJava =
                arguments.stream().collect(Collectors.partitioningBy(flag -> flag.startsWith("-X")));
        line.addAll(forJava.get(true));
        line.addAll(
                Boolean.getBoolean("ampwire.classpath")
                        ? List.of("-cp", System.getProperty("java.class.path"), Ampwire.class.getName())
                        : List.of(
                                "-jar", ROOT.resolve("local/target/ampwire.jar").toString()));
        line.addAll(forJava.get(false));
        return line;
    }

    public static Path newFolder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(ROOT.resolve("acceptance/target/runs")), "serve");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it again, on the same folder and ports. */
    public void start() {
        List<String> arguments = new ArrayList<>(List.of("serve", "--data=" + data));
        for (int i = 0; i < PORT_FLAGS.size(); i++) {
            arguments.add(PORT_FLAGS.get(i)
                    + (urls.isEmpty() ? 0 : URI.create(urls.get(i)).getPort()));
        }
        arguments.addAll(flags);
        int before = log().length();
        try {
            process = command(arguments)
                    .directory(data.getParent().toFile())
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Waits.eventually()
                .atMost(Duration.ofMinutes(2))
                .until(() -> !process.isAlive() || log().indexOf("Admin key", before) >= 0);
        assertThat(process.isAlive()).as(this::log).isTrue();
        urls = URL.matcher(log().substring(log().indexOf("Ampwire is ready", before)))
                .results()
                .map(found -> found.group())
                .toList();
    }

    /** {@code kill -9}. Its ports are kept for the next start. */
    public void kill() {
        process.destroyForcibly();
        Waits.result(process.onExit());
        if (heldPorts.isEmpty()) {
            try {
                for (String url : urls.subList(0, PORT_FLAGS.size())) {
                    heldPorts.add(HeldPort.onLoopback(URI.create(url).getPort()));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public Path data() {
        return data;
    }

    public long pid() {
        return process.pid();
    }

    public String log() {
        try {
            return Files.exists(logFile()) ? Files.readString(logFile(), ISO_8859_1) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String stationUrl() {
        return urls.get(0);
    }

    @Override
    public String apiUrl() {
        return urls.get(1);
    }

    @Override
    public String mqttUrl() {
        return urls.get(2);
    }

    @Override
    public String adminKey() {
        return KEY;
    }

    @Override
    public void close() {
        process.destroy();
        Waits.result(process.onExit());
        heldPorts.forEach(HeldPort::close);
    }

    private Path logFile() {
        return data.resolveSibling("serve.log");
    }
}
