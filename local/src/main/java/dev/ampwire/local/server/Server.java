package dev.ampwire.local.server;

import static java.util.Objects.requireNonNull;

import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeSettings;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.broker.LinkLimits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.listen.CannotListenException;
import dev.ampwire.bridge.listen.HeldPort;
import dev.ampwire.functions.Areas;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.tenants.Authenticator;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.broker.BrokerAuthenticator;
import dev.ampwire.local.broker.BrokerClient;
import dev.ampwire.local.broker.EmbeddedBroker;
import dev.ampwire.local.broker.EventLoops;
import dev.ampwire.local.broker.TopicRules;
import dev.ampwire.local.store.DataFolder;
import dev.ampwire.local.store.DiskWatch;
import dev.ampwire.local.store.FolderKeyStore;
import dev.ampwire.local.store.SqliteQueue;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.sqlite.threads.CoreLimitedExecutor;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.TaskThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole system in one process: the real bridge and the catalogue's functions, on SQLite and an embedded broker. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    /** What has been started, newest first, which is the order to stop it in. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private final ServerOptions options;
    private final CoreLimitedExecutor threads = new CoreLimitedExecutor();
    private String furtherPorts = "";
    private final Clock clock = Clock.systemUTC();
    private final ScheduledExecutorService periodicTasks =
            Executors.newScheduledThreadPool(4, TaskThreads.platform("chores"));

    /** @param stationUrl to which a station adds {@code /ocpp/{id}} */
    public record Endpoints(
            String apiUrl,
            String stationUrl,
            String mqttUrl,
            String adminKey,
            Optional<Path> adminKeyFile,
            boolean adminKeyIsNew) {}

    public Server(ServerOptions options) {
        this.options = options;
    }

    /** Returns when all is ready. Throws a {@link StartupException} for what the user must put right. */
    public Endpoints start(@Nullable String givenAdminKey) throws IOException {
        options.check();
        if (options.lacksOwnAddress()) {
            LOG.warn(
                    "Without --public-url and --station-url, the addresses that Ampwire hands out work only on this machine.");
        }
        DataFolder folder = own(DataFolder.open(options.data));
        WebServer web = own(new WebServer(options.address(options.apiPort)));
        int ocppPort = holdPort(options.ocppPort, "--ocpp-port");
        int mqttPort = holdPort(options.mqttPort, "--mqtt-port");
        Optional<Path> keyFile =
                Optional.of(folder.resolve(FolderKeyStore.ADMIN_FILE)).filter(file -> givenAdminKey == null);
        boolean keyIsNew = keyFile.filter(Files::notExists).isPresent();
        KeyStore keys = new FolderKeyStore(folder, givenAdminKey);
        Endpoints endpoints = new Endpoints(
                options.url("http", web.port()),
                options.url("ws", ocppPort),
                options.url("mqtt", mqttPort),
                keys.secret(KeyStore.Name.ADMIN_KEY),
                keyFile,
                keyIsNew);

        Database database = own(new Database(folder.resolve(DataFolder.DATABASE), threads::awaitLull));
        SqliteTable table = new SqliteTable(database);
        SqliteQueue queue = new SqliteQueue(database, clock);
        String password = UUID.randomUUID().toString();
        Broker broker = Broker.tcp(options.ownHost(), mqttPort, "ampwire", password);
        Settings settings = options.settings(endpoints.apiUrl(), endpoints.stationUrl());
        // The broker checks API keys, which the backend keeps, and the backend publishes through the broker.
        CompletableFuture<Authenticator> apiKeys = new CompletableFuture<>();
        BrokerAuthenticator authenticator = new BrokerAuthenticator(
                password,
                new Topics(settings.topicRoot()),
                key -> apiKeys.join().authenticate(key));
        EmbeddedBroker embedded =
                own(new EmbeddedBroker(options.address(mqttPort), folder.resolve("broker"), authenticator));
        Backend backend = Backend.of(new Ports(table, embedded.publisher(), queue, keys, clock), settings);
        Areas areas = new Areas(backend);
        apiKeys.complete(areas.platform().authenticator());
        BrokerClient client = own(new BrokerClient(broker));
        client.connect();
        areas.stations().bridgeLeases().lapseAll();
        WebHandler api = runFunctions(backend, table, queue, new TopicRules(embedded, client));
        every(Duration.ofSeconds(2), authenticator::review);
        every(Duration.ofMillis(250), database::checkpoint);
        every(Duration.ofSeconds(1), table::fileDue);
        every(Duration.ofMinutes(1), () -> table.purge(clock.instant()));
        DiskWatch disk = new DiskWatch(options.data, database, clock);
        every(DiskWatch.PERIOD, disk::check);
        own(periodicTasks::shutdownNow);
        Bridge bridge = own(bridge(broker, ocppPort, backend));
        awaitLink(bridge);
        furtherPorts = options.stationPorts.describe(bridge, port -> options.url("wss", port));
        web.serve(new HealthWithDiskWarning(api, disk::isLow));
        return endpoints;
    }

    /** A line for each TLS or proxy port, once it has started. */
    public String furtherPorts() {
        return furtherPorts;
    }

    /** Connects each function of the catalogue to its trigger, but for the API's, which it returns. */
    private WebHandler runFunctions(Backend backend, SqliteTable table, SqliteQueue queue, TopicRules rules) {
        FunctionInvoker invoker = new FunctionInvoker(own(threads), clock);
        WebHandler api = null;
        for (FunctionSpec spec : Catalogue.without(options.externalActions)) {
            if (spec instanceof FunctionSpec.OnTopic topic) {
                Consumer<Message> function = topic.handler().apply(backend);
                topic.filters()
                        .forEach(filter ->
                                rules.add(filter, message -> invoker.invoke(topic.name(), function, message)));
            } else if (spec instanceof FunctionSpec.OnStream stream) {
                own(table.feed(stream.handler().apply(backend), threads));
            } else if (spec instanceof FunctionSpec.OnQueue worker) {
                own(queue.consume(worker.handler().apply(backend)));
            } else if (spec instanceof FunctionSpec.OnSchedule scheduled) {
                every(scheduled.period(), scheduled.handler().apply(backend));
            } else if (spec instanceof FunctionSpec.OnHttp http) {
                api = http.handler().apply(backend);
            }
        }
        return requireNonNull(api);
    }

    private Bridge bridge(Broker broker, int port, Backend backend) {
        BridgeSettings settings = new BridgeSettings(
                broker,
                options.stationPorts.listeners(options.host, port),
                backend.topics(),
                Timeouts.of(Duration.ofSeconds(options.pingSeconds), Duration.ofSeconds(options.commandSeconds)),
                LinkLimits.EMBEDDED,
                EventLoops.COUNT,
                options.stationPorts.framesPerSecond);
        try {
            return Bridge.start(settings, backend.records().table(), backend.vault(), clock);
        } catch (CannotListenException e) {
            throw new StartupException(e.getMessage() + ".", e);
        }
    }

    private static void awaitLink(Bridge bridge) {
        for (int tries = 0; !bridge.healthy(); tries++) {
            if (tries == 3000) {
                throw new StartupException("The bridge did not reach the embedded broker.");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    /** Finds out before the slow parts start that a port is taken, or picks one, and keeps it for its listener. */
    private int holdPort(int wanted, String flag) {
        try {
            return own(HeldPort.at(options.address(wanted))).number();
        } catch (IOException e) {
            throw StartupException.cannotListen(options.address(wanted), flag, e);
        }
    }

    private void every(Duration period, Runnable task) {
        Future<?> unused = periodicTasks.scheduleWithFixedDelay(
                () -> {
                    try {
                        task.run();
                    } catch (RuntimeException e) {
                        LOG.warn("A periodic task failed, and will run again: {}", e.toString());
                    }
                },
                0,
                period.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    private synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly: {}", e.toString());
            }
        }
    }
}
