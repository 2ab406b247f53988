package dev.ampwire.local.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An OCPP 1.6 station that sends what it is told to, once, and accepts every command. */
final class ProbeStation implements WebSocket.Listener, AutoCloseable {
    private static final int CALL = 2;
    private static final int RESULT = 3;

    private final Duration timeout;
    private final StringBuilder frame = new StringBuilder();
    private volatile CompletableFuture<JsonNode> answer = new CompletableFuture<>();
    private final CompletableFuture<String> signed = new CompletableFuture<>();
    private @Nullable WebSocket socket;

    ProbeStation(Duration timeout) {
        this.timeout = timeout;
    }

    void connect(HttpClient http, URI url, String id, String password) {
        socket = await(
                "Connecting to " + url,
                http.newWebSocketBuilder()
                        .subprotocols(Protocol.OCPP_16.subprotocol())
                        .header(
                                "Authorization",
                                "Basic " + Base64.getEncoder().encodeToString((id + ":" + password).getBytes(UTF_8)))
                        .buildAsync(url, this));
    }

    JsonNode call(String action, Map<String, Object> payload) {
        answer = new CompletableFuture<>();
        await(action, send(List.of(CALL, UUID.randomUUID().toString(), action, payload)));
        JsonNode reply = await(action, answer);
        if (reply.path(0).asInt() != RESULT) {
            throw new HopFailedException(action + " got " + reply.path(2).asString() + ": "
                    + reply.path(3).asString());
        }
        return reply.path(2);
    }

    /** Waits for the chain that follows a SignCertificate, in PEM. */
    String certificateChain() {
        return await("Waiting for CertificateSigned", signed);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        frame.append(text);
        if (last) {
            JsonNode received = Json.parse(frame.toString());
            frame.setLength(0);
            if (received.path(0).asInt() == CALL) {
                var unused = send(List.of(RESULT, received.path(1), Map.of("status", "Accepted")));
                if (received.path(2).asString("").equals("CertificateSigned")) {
                    signed.complete(received.at("/3/certificateChain").asString(""));
                }
            } else {
                answer.complete(received);
            }
        }
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        answer.completeExceptionally(new IOException("the socket was closed with " + code + " " + reason));
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        answer.completeExceptionally(failure);
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.abort();
        }
    }

    private CompletableFuture<WebSocket> send(List<Object> message) {
        return requireNonNull(socket).sendText(Json.MAPPER.writeValueAsString(message), true);
    }

    private <T> T await(String what, CompletableFuture<T> step) {
        try {
            return step.orTimeout(timeout.toSeconds(), TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                throw new HopFailedException(
                        what + " gave " + refusal.getResponse().statusCode());
            }
            throw e.getCause() instanceof TimeoutException
                    ? new HopFailedException(what + " got no answer in " + timeout.toSeconds() + " s")
                    : new HopFailedException(what + " failed", requireNonNullElse(e.getCause(), e));
        }
    }
}
