package dev.ampwire.local.server;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.local.StartupException;
import dev.ampwire.model.topics.Topics;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code serve} and {@code demo}. */
public final class ServerOptions {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder for all state (${DEFAULT-VALUE}).")
    Path data = Path.of("ampwire-data");

    @Option(
            names = "--host",
            description = "The address to listen on (${DEFAULT-VALUE}). 0.0.0.0 lets other machines connect.")
    String host = "127.0.0.1";

    @Option(
            names = "--ocpp-port",
            paramLabel = "PORT",
            description = "For stations (${DEFAULT-VALUE}). 0 picks a free port.")
    int ocppPort = 9000;

    @Option(
            names = "--api-port",
            paramLabel = "PORT",
            description = "For the API, OCPI and the console (${DEFAULT-VALUE}).")
    int apiPort = 8080;

    @Option(names = "--mqtt-port", paramLabel = "PORT", description = "For MQTT clients (${DEFAULT-VALUE}).")
    int mqttPort = 1883;

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where partners and browsers reach the API port, if not at --host.")
    @Nullable
    String publicUrl;

    @Option(
            names = "--station-url",
            paramLabel = "URL",
            description = "Where stations reach the OCPP port, if not at --host.")
    @Nullable
    String stationUrl;

    @Option(
            names = "--topic-root",
            paramLabel = "WORD",
            description = "The first word of every topic (${DEFAULT-VALUE}).")
    String topicRoot = Topics.DEFAULT.root();

    @Option(
            names = "--external-actions",
            paramLabel = "ACTION",
            split = ",",
            description = "Actions that your own MQTT service answers.")
    Set<String> externalActions = new HashSet<>();

    @Option(
            names = "--allow-hosts",
            paramLabel = "HOST",
            split = ",",
            description = "Private hosts that webhooks and OCPI may call.")
    Set<String> allowedHosts = new HashSet<>();

    @Option(
            names = "--heartbeat-seconds",
            paramLabel = "N",
            description = "The interval that stations are given (${DEFAULT-VALUE}).")
    int heartbeatSeconds = Settings.DEFAULT_HEARTBEAT_SECONDS;

    @Option(
            names = "--retention-days",
            paramLabel = "N",
            description = "How long events, frames and other logs are kept (${DEFAULT-VALUE}).")
    int retentionDays = Settings.DEFAULT_RETENTION_DAYS;

    @Option(
            names = "--sample-retention-days",
            paramLabel = "N",
            description = "How long a billed session keeps its unsigned samples, from 1 to "
                    + Settings.MAX_SAMPLE_RETENTION_DAYS + " (for ever).")
    @Nullable
    Integer sampleRetentionDays;

    @Option(
            names = "--grace-seconds",
            paramLabel = "N",
            description = "How long an ended session waits for missing parts (${DEFAULT-VALUE}).")
    int graceSeconds = Settings.DEFAULT_GRACE_SECONDS;

    @Option(
            names = "--ping-seconds",
            paramLabel = "N",
            description = "How often a silent station is pinged (${DEFAULT-VALUE}).")
    long pingSeconds = Timeouts.DEFAULT.ping().toSeconds();

    @Option(
            names = "--command-seconds",
            paramLabel = "N",
            description = "How long a station has to answer a command (${DEFAULT-VALUE}).")
    long commandSeconds = Timeouts.DEFAULT.command().toSeconds();

    @Mixin
    StationPortOptions stationPorts = new StationPortOptions();

    /** Lets outbound requests reach one more private host. */
    public ServerOptions allowing(String privateHost) {
        allowedHosts.add(privateHost);
        return this;
    }

    /** Throws a {@link StartupException} for the first flag that is wrong. */
    void check() {
        stationPorts.check();
        within("--ocpp-port", ocppPort, 0, 65535);
        within("--api-port", apiPort, 0, 65535);
        within("--mqtt-port", mqttPort, 0, 65535);
        within("--heartbeat-seconds", heartbeatSeconds, 1, 86_400);
        within("--retention-days", retentionDays, 1, 3650);
        if (sampleRetentionDays != null) {
            within("--sample-retention-days", sampleRetentionDays, 1, Settings.MAX_SAMPLE_RETENTION_DAYS);
        }
        within("--grace-seconds", graceSeconds, 1, 604_800);
        within("--ping-seconds", pingSeconds, 1, 3600);
        within("--command-seconds", commandSeconds, 1, 300);
        if (publicUrl != null && !publicUrl.matches("https?://[^\\s?#]+")) {
            throw new StartupException("--public-url must be an http:// or https:// URL.");
        }
        if (stationUrl != null && !stationUrl.matches("wss?://[^\\s?#]+")) {
            throw new StartupException("--station-url must be a ws:// or wss:// URL.");
        }
        try {
            Catalogue.without(externalActions);
            topics();
        } catch (IllegalArgumentException e) {
            throw new StartupException(e.getMessage() + ".", e);
        }
    }

    /** Listening on every address does not say by which one others come. */
    boolean lacksOwnAddress() {
        return address(0).getAddress().isAnyLocalAddress() && (publicUrl == null || stationUrl == null);
    }

    Topics topics() {
        return new Topics(topicRoot);
    }

    InetSocketAddress address(int port) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new StartupException("--host " + host + " is not an address of this machine.");
        }
        return address;
    }

    /** The address at which this machine reaches its own listeners. */
    String ownHost() {
        InetAddress address = address(0).getAddress();
        return (address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address).getHostAddress();
    }

    String url(String scheme, int port) {
        return scheme + "://" + (ownHost().contains(":") ? "[" + ownHost() + "]" : ownHost()) + ":" + port;
    }

    Settings settings(String ownApiUrl, String ownStationUrl) {
        return new Settings(
                topicRoot,
                requireNonNullElse(publicUrl, ownApiUrl).replaceFirst("/+$", ""),
                requireNonNullElse(stationUrl, ownStationUrl).replaceFirst("/+$", ""),
                address(0).getAddress().isLoopbackAddress(),
                Set.copyOf(allowedHosts),
                heartbeatSeconds,
                retentionDays,
                graceSeconds,
                /* maxWaitingRequests= */ null,
                sampleRetentionDays);
    }

    static void within(String flag, long value, long least, long most) {
        if (value < least || value > most) {
            throw new StartupException(flag + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }
}
