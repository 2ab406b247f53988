package dev.ampwire.simulator.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.WebSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One WebSocket, whose events it brings to the fleet's thread. Nothing is reported after it has ended. */
final class WebSocketConnection implements WebSocket.Listener {
    private static final int MAX_FRAME_CHARS = 8 << 20;

    interface Events {
        void opened();

        void received(String frame);

        void lost(String why);
    }

    private final FleetScheduler scheduler;
    private final Events events;
    private final StringBuilder partial = new StringBuilder();
    /** The JDK allows one send at a time, so each waits for the one before. */
    private @Nullable CompletableFuture<WebSocket> lastSend;

    private @Nullable WebSocket socket;
    private boolean ended;

    WebSocketConnection(FleetScheduler scheduler, Events events) {
        this.scheduler = scheduler;
        this.events = events;
    }

    void open(WebSocketConnector connector) {
        watch(connector.open(this));
    }

    void send(byte[] frame) {
        if (lastSend != null) {
            lastSend = lastSend.thenCompose(open -> open.sendText(new String(frame, UTF_8), true));
            watch(lastSend);
        }
    }

    /** Closes after what was sent before. */
    void close() {
        ended = true;
        if (lastSend != null && socket != null) {
            WebSocket closing = socket;
            watch(lastSend.thenCompose(open -> open.sendClose(WebSocket.NORMAL_CLOSURE, ""))
                    .orTimeout(2, TimeUnit.SECONDS)
                    .whenCompleteAsync(
                            (sent, failure) -> closing.abort(),
                            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)));
        }
    }

    void abort(String why) {
        if (!ended) {
            ended = true;
            if (socket != null) {
                socket.abort();
            }
            events.lost(why);
        }
    }

    @Override
    public void onOpen(WebSocket opened) {
        scheduler.execute(() -> {
            if (ended) {
                opened.abort();
                return;
            }
            socket = opened;
            lastSend = CompletableFuture.completedFuture(opened);
            events.opened();
        });
        opened.request(Long.MAX_VALUE);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        if (partial.length() + text.length() > MAX_FRAME_CHARS) {
            scheduler.execute(() -> abort("the backend sent a frame of more than " + MAX_FRAME_CHARS + " characters"));
            return null;
        }
        partial.append(text);
        if (last) {
            String frame = partial.toString();
            partial.setLength(0);
            scheduler.execute(() -> {
                if (!ended) {
                    events.received(frame);
                }
            });
        }
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        scheduler.execute(() -> abort("the backend closed the connection with " + code));
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        scheduler.execute(() -> abort(WebSocketConnector.explain(failure)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage only hands a failure over to the scheduler.
    private void watch(CompletableFuture<WebSocket> step) {
        step.whenComplete((done, failure) -> {
            if (failure != null) {
                scheduler.execute(() -> abort(WebSocketConnector.explain(failure)));
            }
        });
    }
}
