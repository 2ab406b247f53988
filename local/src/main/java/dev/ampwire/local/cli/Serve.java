package dev.ampwire.local.cli;

import dev.ampwire.local.broker.EventLoops;
import dev.ampwire.local.server.Server;
import dev.ampwire.local.server.ServerOptions;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the server until the process is told to stop. */
@Command(name = "serve", description = "Runs the whole system in one process.", sortOptions = false)
final class Serve implements Callable<Integer> {
    private static final String ADMIN_KEY = "AMPWIRE_ADMIN_KEY";

    @Mixin
    private ServerOptions options = new ServerOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        start(options, false);
        Thread.currentThread().join();
        return 0;
    }

    /** Starts a server that stops with the process, and says where it is. A generated key is shown once, unless asked for. */
    static Server.Endpoints start(ServerOptions options, boolean showKey) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler(Serve::threadFailed);
        EventLoops.setNettyDefaults();
        Server server = new Server(options);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "shutdown"));
        Server.Endpoints at = server.start(Optional.ofNullable(System.getenv(ADMIN_KEY))
                .map(String::strip)
                .filter(key -> !key.isEmpty())
                .orElse(null));
        String key = at.adminKeyFile()
                .map(file -> showKey || at.adminKeyIsNew() ? at.adminKey() + " (kept in " + file + ")" : "in " + file)
                .orElse("from " + ADMIN_KEY);
        System.out.printf("""
            Ampwire is ready.
              Stations   %s/ocpp/{id}
            %s  API        %s/api/v1
              MQTT       %s
              Admin key  %s
            """, at.stationUrl(), server.furtherPorts(), at.apiUrl(), at.mqttUrl(), key);
        return at;
    }

    /** A process that has lost a thread to a lack of memory would look healthy and store nothing. All that was acknowledged is on disk. */
    private static void threadFailed(Thread thread, Throwable cause) {
        try {
            LoggerFactory.getLogger(Serve.class).error("The thread {} failed", thread.getName(), cause);
        } finally {
            if (cause instanceof OutOfMemoryError) {
                Runtime.getRuntime().halt(3);
            }
        }
    }
}
