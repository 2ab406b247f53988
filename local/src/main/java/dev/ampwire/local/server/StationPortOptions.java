package dev.ampwire.local.server;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeSettings;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.bridge.listen.PemFiles;
import dev.ampwire.local.StartupException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for stations' TLS and for a proxy in front of the bridge. */
final class StationPortOptions {
    @Option(
            names = "--tls-cert",
            paramLabel = "PEM",
            description = "A certificate chain for wss://. Give an RSA and an ECDSA one to serve both.")
    List<Path> certificates = new ArrayList<>();

    @Option(names = "--tls-key", paramLabel = "PEM", description = "The key of each --tls-cert, in the same order.")
    List<Path> keys = new ArrayList<>();

    @Option(names = "--tls-port", paramLabel = "PORT", description = "For stations over TLS (${DEFAULT-VALUE}).")
    int tlsPort = 9443;

    @Option(
            names = "--proxy-port",
            paramLabel = "PORT",
            description = "For a proxy whose X-Forwarded-Proto and -For are believed.")
    @Nullable
    Integer proxyPort;

    @Option(
            names = "--mtls-proxy-port",
            paramLabel = "PORT",
            description = "For a proxy whose X-Amzn-Mtls-Clientcert is believed too.")
    @Nullable
    Integer mtlsProxyPort;

    @Option(
            names = "--proxy-host",
            paramLabel = "HOST",
            description = "The address of those two ports (${DEFAULT-VALUE}). Only the proxy may reach it.")
    String proxyHost = "127.0.0.1";

    @Option(
            names = "--frames-per-second",
            paramLabel = "N",
            description = "Above this a station is slowed down (${DEFAULT-VALUE}).")
    int framesPerSecond = BridgeSettings.DEFAULT_FRAMES_PER_SECOND;

    void check() {
        if (certificates.size() != keys.size()) {
            throw new StartupException("Give one --tls-key for each --tls-cert.");
        }
        ServerOptions.within("--tls-port", tlsPort, 0, 65535);
        ServerOptions.within("--proxy-port", requireNonNullElse(proxyPort, 0), 0, 65535);
        ServerOptions.within("--mtls-proxy-port", requireNonNullElse(mtlsProxyPort, 0), 0, 65535);
        ServerOptions.within("--frames-per-second", framesPerSecond, 1, 1_000_000);
    }

    /** The plain listener comes first. */
    List<Listener> listeners(String host, int plainPort) {
        List<Listener> listeners = new ArrayList<>(List.of(Listener.direct(host, plainPort)));
        if (!certificates.isEmpty()) {
            List<PemFiles> identities = IntStream.range(0, keys.size())
                    .mapToObj(i -> new PemFiles(certificates.get(i), keys.get(i)))
                    .toList();
            listeners.add(Listener.tls(host, tlsPort, identities));
        }
        if (proxyPort != null) {
            listeners.add(Listener.behindProxy(proxyHost, proxyPort));
        }
        if (mtlsProxyPort != null) {
            listeners.add(Listener.behindMtlsProxy(proxyHost, mtlsProxyPort));
        }
        return listeners;
    }

    /** A line for each further port that the bridge has opened. */
    String describe(Bridge bridge, IntFunction<String> tlsUrl) {
        Iterator<Integer> ports = bridge.ports().listIterator(1);
        return (certificates.isEmpty() ? "" : "  Over TLS   " + tlsUrl.apply(ports.next()) + "/ocpp/{id}\n")
                + (proxyPort == null ? "" : "  Proxy      " + proxyHost + ":" + ports.next() + "\n")
                + (mtlsProxyPort == null ? "" : "  mTLS proxy " + proxyHost + ":" + ports.next() + "\n");
    }
}
