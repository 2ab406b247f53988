package dev.ampwire.bridge.broker;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import com.hivemq.client.mqtt.mqtt5.message.publish.puback.Mqtt5PubAckReasonCode;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.limits.TokenBucket;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Presence;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a link has yet to get to the broker. Senders are served round-robin, and a message stays until it is acknowledged. */
public final class PublishQueue {
    private static final Logger LOG = LoggerFactory.getLogger(PublishQueue.class);

    // IoT Core discards what exceeds 100 publishes or 512 KB a second. Half is left for the replies.
    private static final int PACED_PUBLISHES = 45;
    private static final int PACED_BYTES = 240 * 1024;
    private static final int PACED_WINDOW = 64;
    private static final int WINDOW = 512;
    private static final Duration PACE = Duration.ofMillis(20);
    private static final long ACK_TIMEOUT_NANOS = Duration.ofSeconds(20).toNanos();

    /** By then the lease has lapsed, and the stations are announced anew. */
    private static final long EXPIRY_NANOS = Presence.LEASE_TERM.multipliedBy(3).toNanos();

    /** One sender's waiting messages. */
    public static final class SenderQueue {
        private @Nullable Deque<Piece> waiting;
        private int pieces;
        private int bytes;
        private volatile boolean everAccepted;

        /** Whether the broker has taken any of them. May be called on any thread. */
        public boolean wasEverAccepted() {
            return everAccepted;
        }

        /** Whether the sender should wait before it adds more. */
        public boolean isFull() {
            return pieces >= 64 || bytes >= Limits.MAX_FRAME_BYTES;
        }
    }

    /** A message on its way, in one or more pieces. */
    static final class PendingMessage {
        private final SenderQueue sender;
        private final long postedAt = System.nanoTime();
        private int pieces;
        private boolean withdrawn;

        private PendingMessage(SenderQueue sender) {
            this.sender = sender;
        }

        boolean isSettled() {
            return pieces == 0;
        }

        void withdraw() {
            withdrawn = true;
        }

        private boolean isObsolete() {
            return withdrawn || System.nanoTime() - postedAt > EXPIRY_NANOS;
        }
    }

    private record Piece(PendingMessage pending, Message message) {}

    private record SentPiece(Piece piece, BrokerConnection connection, long sentAt) {}

    private final EventLoop loop;
    private final boolean paced;
    private final TokenBucket publishes = new TokenBucket(PACED_PUBLISHES, 5);
    private final TokenBucket bytes = new TokenBucket(PACED_BYTES, 16 * 1024);
    private final Deque<SenderQueue> roundRobin = new ArrayDeque<>();
    private final IdentityHashMap<Mqtt5Publish, SentPiece> inFlight = new IdentityHashMap<>();
    private @Nullable BrokerConnection connection;
    private @Nullable CompletableFuture<Boolean> emptied;
    private boolean paused;

    PublishQueue(EventLoop loop, boolean paced) {
        this.loop = loop;
        this.paced = paced;
    }

    public PendingMessage post(SenderQueue sender, Message message) {
        PendingMessage pending = new PendingMessage(sender);
        // The broker would drop the connection of all its stations for it. An encoded topic is ASCII.
        if (message.topic().length() > Message.MAX_TOPIC_BYTES) {
            LOG.warn("Dropped a message whose topic is too long: {}", message.topic());
            return pending;
        }
        for (Message part : Packing.pack(message)) {
            pending.pieces++;
            sender.pieces++;
            sender.bytes += part.payload().length;
            enqueue(new Piece(pending, part));
        }
        sendWaiting();
        return pending;
    }

    boolean isEmpty() {
        return roundRobin.isEmpty() && inFlight.isEmpty();
    }

    CompletableFuture<?> emptied() {
        CompletableFuture<Boolean> future = new CompletableFuture<>();
        emptied = future;
        sendWaiting();
        return future;
    }

    void use(BrokerConnection opened) {
        connection = opened;
        sendWaiting();
    }

    void lost(BrokerConnection closed) {
        if (connection == closed) {
            connection = null;
        }
        List<SentPiece> unacknowledged = inFlight.values().stream()
                .filter(sent -> sent.connection() == closed)
                .sorted(Comparator.comparingLong(SentPiece::sentAt))
                .toList();
        inFlight.values().removeIf(sent -> sent.connection() == closed);
        unacknowledged.forEach(sent -> enqueue(sent.piece()));
        sendWaiting();
    }

    void acknowledged(Mqtt5PublishResult result) {
        SentPiece sent = inFlight.get(result.getPublish());
        Throwable error = result.getError().orElse(null);
        if (sent == null) {
            return;
        }
        if (error != null && !(error instanceof Mqtt5PubAckException)) {
            sent.connection().fail(error);
            return;
        }
        inFlight.remove(result.getPublish());
        if (error instanceof Mqtt5PubAckException refusal) {
            Mqtt5PubAckReasonCode reason = refusal.getMqttMessage().getReasonCode();
            LOG.warn("The broker refused {}: {}", sent.piece().message().topic(), reason);
            if (reason == Mqtt5PubAckReasonCode.QUOTA_EXCEEDED) {
                enqueue(sent.piece());
                pause(Duration.ofSeconds(1));
                return;
            }
        } else {
            sent.piece().pending().sender.everAccepted = true;
        }
        settle(sent.piece());
        sendWaiting();
    }

    /** Forgets what nobody waits for, and gives up on a connection that does not acknowledge. */
    void inspect() {
        for (SenderQueue sender : roundRobin) {
            Deque<Piece> waiting = requireNonNull(sender.waiting);
            for (int left = waiting.size(); left > 0; left--) {
                Piece piece = waiting.remove();
                if (piece.pending().isObsolete()) {
                    settle(piece);
                } else {
                    waiting.add(piece);
                }
            }
            sender.waiting = waiting.isEmpty() ? null : waiting;
        }
        roundRobin.removeIf(sender -> sender.waiting == null);
        inFlight.values().stream()
                .filter(sent -> System.nanoTime() - sent.sentAt() > ACK_TIMEOUT_NANOS)
                .findAny()
                .map(SentPiece::connection)
                .ifPresent(silent -> {
                    silent.fail(new TimeoutException("a publish was not acknowledged"));
                    lost(silent);
                });
    }

    private void enqueue(Piece piece) {
        SenderQueue sender = piece.pending().sender;
        if (sender.waiting == null) {
            sender.waiting = new ArrayDeque<>(2);
            roundRobin.add(sender);
        }
        sender.waiting.add(piece);
    }

    private void sendWaiting() {
        while (connection != null
                && !paused
                && !roundRobin.isEmpty()
                && inFlight.size() < (paced ? PACED_WINDOW : WINDOW)) {
            if (paced && !(publishes.hasTokens() && bytes.hasTokens())) {
                pause(PACE);
                return;
            }
            Piece piece = nextPiece();
            if (piece.pending().isObsolete()) {
                settle(piece);
                continue;
            }
            publishes.spend(1);
            bytes.spend(piece.message().payload().length);
            Mqtt5Publish publish = MqttMessages.write(piece.message());
            inFlight.put(publish, new SentPiece(piece, connection, System.nanoTime()));
            connection.publish(publish);
        }
        if (emptied != null && isEmpty()) {
            emptied.complete(true);
        }
    }

    private Piece nextPiece() {
        SenderQueue sender = roundRobin.remove();
        Deque<Piece> waiting = requireNonNull(sender.waiting);
        Piece piece = waiting.remove();
        if (waiting.isEmpty()) {
            sender.waiting = null;
        } else {
            roundRobin.add(sender);
        }
        return piece;
    }

    private void pause(Duration delay) {
        paused = true;
        Timer.after(loop, delay, () -> {
            paused = false;
            sendWaiting();
        });
    }

    private static void settle(Piece piece) {
        piece.pending().pieces--;
        piece.pending().sender.pieces--;
        piece.pending().sender.bytes -= piece.message().payload().length;
    }
}
