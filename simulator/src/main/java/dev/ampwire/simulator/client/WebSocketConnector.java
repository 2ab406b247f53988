package dev.ampwire.simulator.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.simulator.plan.Plan;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One station's WebSocket handshake. */
public final class WebSocketConnector {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final HttpClient client;
    private final Protocol protocol;
    private final String stationId;
    private final URI url;
    private byte @Nullable [] password;

    public WebSocketConnector(HttpClient client, Plan plan, String stationId) {
        this.client = client;
        this.protocol = plan.protocol();
        this.stationId = stationId;
        this.url = URI.create(plan.url().toString().replaceFirst("/*$", "/") + Percent.encodeForUrl(stationId));
        String given = plan.security().password();
        this.password = given == null ? null : given.getBytes(UTF_8);
    }

    public void usePassword(byte[] changed) {
        password = changed;
    }

    CompletableFuture<WebSocket> open(WebSocket.Listener listener) {
        WebSocket.Builder request = client.newWebSocketBuilder()
                .subprotocols(protocol.subprotocol())
                .connectTimeout(TIMEOUT);
        if (password != null) {
            ByteArrayOutputStream login = new ByteArrayOutputStream();
            login.writeBytes((stationId + ":").getBytes(UTF_8));
            login.writeBytes(password);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.toByteArray()));
        }
        return request.buildAsync(url, listener);
    }

    static String explain(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException ? requireNonNullElse(failure.getCause(), failure) : failure;
        if (cause instanceof WebSocketHandshakeException refused) {
            int status = refused.getResponse().statusCode();
            return "the backend answered HTTP " + status
                    + switch (status) {
                        case 101 -> " without agreeing on the OCPP version";
                        case 401, 403 -> ": check the password or certificate";
                        case 404 -> ": check the URL, and that the station is registered";
                        default -> "";
                    };
        }
        return cause instanceof ConnectException
                ? "the backend cannot be reached"
                : requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
