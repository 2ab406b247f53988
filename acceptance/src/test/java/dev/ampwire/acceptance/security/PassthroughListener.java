package dev.ampwire.acceptance.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.trust.Certificates;
import dev.ampwire.sqlite.threads.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;

/** A load balancer's listener for mutual TLS in passthrough mode. It relays the head of a request, and the answer. */
final class PassthroughListener implements AutoCloseable {
    private static final String HEADER = "X-Amzn-Mtls-Clientcert: ";

    /** What it does with a certificate header that the client has written. */
    enum ClientsHeader {
        DROPPED,
        KEPT_WITHOUT_A_CERTIFICATE,
        KEPT_WITH_A_CERTIFICATE,
        REFUSED
    }

    private final SSLServerSocket server;
    private final int bridgePort;
    private final ClientsHeader habit;

    PassthroughListener(SSLContext tls, int bridgePort, ClientsHeader habit) throws IOException {
        this.bridgePort = bridgePort;
        this.habit = habit;
        server = (SSLServerSocket)
                tls.getServerSocketFactory().createServerSocket(0, 10, InetAddress.getLoopbackAddress());
        server.setWantClientAuth(true);
        Threads.start("listener", this::accept);
    }

    String url() {
        return "wss://127.0.0.1:" + server.getLocalPort();
    }

    private void accept() {
        try {
            while (true) {
                SSLSocket client = (SSLSocket) server.accept();
                Threads.start("relay", () -> relay(client));
            }
        } catch (IOException closed) {
            // The test has ended.
        }
    }

    private void relay(SSLSocket client) {
        try (client;
                Socket bridge = new Socket(InetAddress.getLoopbackAddress(), bridgePort)) {
            List<String> head = head(client.getInputStream());
            Optional<String> claimed =
                    head.stream().filter(line -> line.startsWith(HEADER)).findFirst();
            if (claimed.isPresent() && habit == ClientsHeader.REFUSED) {
                client.getOutputStream()
                        .write("HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\n\r\n".getBytes(ISO_8859_1));
                return;
            }
            Optional<String> shown = shown(client);
            boolean kept = habit
                    == (shown.isPresent()
                            ? ClientsHeader.KEPT_WITH_A_CERTIFICATE
                            : ClientsHeader.KEPT_WITHOUT_A_CERTIFICATE);
            String forwarded = Stream.concat(
                            head.stream().filter(line -> !line.startsWith(HEADER)),
                            (kept ? claimed.or(() -> shown) : shown).stream())
                    .collect(Collectors.joining("\r\n", "", "\r\nX-Forwarded-Proto: https\r\n\r\n"));
            bridge.getOutputStream().write(forwarded.getBytes(ISO_8859_1));
            bridge.getInputStream().transferTo(client.getOutputStream());
        } catch (IOException gone) {
            // Either side may leave at any time.
        }
    }

    private static List<String> head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new IOException("The request ended early");
            }
            head.append((char) next);
        }
        return head.toString().strip().lines().toList();
    }

    private static Optional<String> shown(SSLSocket client) {
        try {
            String pem = Stream.of(client.getSession().getPeerCertificates())
                    .map(certificate -> Certificates.pem((X509Certificate) certificate))
                    .collect(Collectors.joining());
            return Optional.of(HEADER + URLEncoder.encode(pem, UTF_8).replace("+", "%20"));
        } catch (SSLPeerUnverifiedException none) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
