package dev.ampwire.local.check;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;
import dev.ampwire.model.trust.Certificates;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;

/** @param url where one station logs in with a client certificate */
record CertificatePort(URI url, Duration timeout) {
    static final String HEADER = "X-Amzn-Mtls-Clientcert";
    private static final int ON_AWS = 8443;
    private static final int CONNECT_MILLIS = 10_000;

    /** @param status 0 if there was no HTTP answer */
    record Answer(int status, String text) {
        static final Answer ADMITTED = new Answer(101, "");

        @Override
        public String toString() {
            return ((status == 0 ? "" : status + " ") + text).strip();
        }
    }

    /** The stacks open this port whenever they open 443. */
    static Optional<URI> beside(URI station) {
        return station.getScheme().equals("wss") && (station.getPort() == -1 || station.getPort() == 443)
                ? Optional.of(URI.create("wss://" + station.getHost() + ":" + ON_AWS + station.getRawPath()))
                : Optional.empty();
    }

    boolean isOpen() {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(url.getHost(), url.getPort()), CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** @param claimed the certificates for the header, which is left out if there are none */
    Answer logIn(SSLContext tls, List<X509Certificate> claimed) {
        WebSocket.Builder request = HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .newWebSocketBuilder()
                .connectTimeout(timeout)
                .subprotocols(Protocol.OCPP_16.subprotocol());
        if (!claimed.isEmpty()) {
            String pem = claimed.stream().map(Certificates::pem).collect(Collectors.joining());
            request.header(HEADER, Percent.encodeForUrl(pem));
        }
        try {
            request.buildAsync(url, new WebSocket.Listener() {}).join().abort();
            return Answer.ADMITTED;
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                String text =
                        requireNonNullElse(refusal.getResponse().body(), "").toString();
                return new Answer(
                        refusal.getResponse().statusCode(),
                        Text.clip(text.replaceAll("\\s+", " ").strip(), 200));
            }
            return new Answer(0, requireNonNullElse(e.getCause(), e).toString());
        }
    }
}
