package dev.ampwire.bridge.connection;

import dev.ampwire.bridge.broker.Republisher;
import dev.ampwire.bridge.broker.Subscriber;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.socket.StationSocket;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.frames.Frame;
import dev.ampwire.model.frames.FrameReader;
import dev.ampwire.model.frames.FrameWriter;
import dev.ampwire.model.frames.MessageId;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.Vault;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** One connection of an admitted station: its presence, and the routing of its frames and messages. */
public final class StationConnection implements Subscriber, StationSocket.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(StationConnection.class);
    private static final Duration PRESENCE_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration PRESENCE_FIRST_WAIT = Duration.ofSeconds(2);
    private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(3);

    private record Announcement(String topicId, Republisher copies) {}

    private final ConnectionRegistry registry;
    private final BridgeLease lease;
    private final IncidentReporter incidents;
    private final Duration bootHold;
    private final UpstreamPublisher upstream;
    private final StationSocket socket;
    private final String address;
    private final boolean portTakesCertificates;
    private final Presence.Proof proof;
    private final PendingCalls calls;
    private final CommandQueue commands;
    private final UnreadableFrameClassifier unreadableFrames = new UnreadableFrameClassifier(System::nanoTime);
    private Set<Deviation.Kind> handshakeDeviations;
    private @Nullable Announcement announcement;
    private @Nullable Consumer<StationSocket> upgrade;
    private Timer waiting = Timer.NONE;
    private boolean announced;
    private boolean ended;
    private volatile boolean dismissed;

    StationConnection(
            AdmittedStation admitted,
            StationSocket socket,
            UpstreamPublisher upstream,
            Timeouts timeouts,
            Vault vault,
            Clock clock,
            ConnectionRegistry registry,
            BridgeLease lease,
            IncidentReporter incidents) {
        this.registry = registry;
        this.lease = lease;
        this.incidents = incidents;
        this.bootHold = timeouts.bootHold();
        this.upstream = upstream;
        this.socket = socket;
        this.address = admitted.address();
        this.portTakesCertificates = admitted.portTakesCertificates();
        this.proof = admitted.proof();
        this.handshakeDeviations = admitted.deviations();
        this.calls = new PendingCalls(upstream, socket, timeouts.call(), this::replied);
        this.commands = new CommandQueue(upstream, socket, timeouts.command(), vault, clock);
    }

    String id() {
        return upstream.connection();
    }

    /** Upgrades once the station is on record as online, so that a client may command it as soon as it is connected. */
    public void start(Consumer<StationSocket> completeUpgrade) {
        upgrade = completeUpgrade;
        waiting = Timer.after(upstream.loop(), PRESENCE_TIMEOUT, this::open);
        upstream.link().join(upstream.station(), this);
        socket.attach(this);
    }

    /** Runs a task on this connection's event loop. */
    void later(Runnable task) {
        upstream.loop().execute(task);
    }

    void announce() {
        if (ended) {
            return;
        }
        if (announcement != null) {
            announcement.copies().stop();
        }
        String topicId = upstream.nextId();
        byte[] notice = Json.bytes(new Presence.Connected(lease.bridge(), address, portTakesCertificates, proof));
        Message message =
                upstream.stamp(MessageType.PRESENCE, Presence.CONNECTED, topicId, notice, null, handshakeDeviations);
        announcement = new Announcement(topicId, upstream.repeat(message, PRESENCE_FIRST_WAIT));
        handshakeDeviations = Set.of();
        announced = true;
    }

    void supersede() {
        socket.close(WebSocketCloseStatus.NORMAL_CLOSURE, "Replaced by a newer connection");
    }

    /** Closes as soon as no call waits for its reply. May be called on any thread. */
    CompletableFuture<?> drain() {
        later(() ->
                Timer.after(upstream.loop(), calls.isEmpty() ? Duration.ZERO : DRAIN_TIMEOUT, this::closeForShutdown));
        return socket.closed();
    }

    boolean isDismissed() {
        return dismissed;
    }

    /** Closes at the first moment when no call or command is under way. May be called on any thread. */
    void dismiss(Duration patience) {
        dismissed = true;
        later(() -> {
            Timer.after(upstream.loop(), patience, this::closeForShutdown);
            closeIfDismissedAndIdle();
        });
    }

    @Override
    public void linked() {
        if (announcement == null) {
            announce();
        }
    }

    @Override
    public void receive(StationTopic topic, Message message) {
        if (topic.type() == MessageType.PRESENCE && topic.action().equals(Presence.CONNECTED)) {
            acknowledged(topic.messageId(), Json.read(message.payload(), Presence.Current.class));
            return;
        }
        if (!message.property(Property.CONNECTION).orElse(id()).equals(id())) {
            return;
        }
        byte[] payload = message.payload();
        MessageId id = MessageId.of(topic.messageId());
        boolean speaks21 = upstream.protocol() == Protocol.OCPP_21;
        switch (topic.type()) {
            case RESPONSE -> calls.result(topic.messageId(), payload);
            case ERROR -> calls.error(topic.messageId(), readError(payload));
            case REQUEST -> commands.submit(topic, message);
            case RESULT_ERROR -> {
                if (speaks21) {
                    socket.write(FrameWriter.resultError(id, readError(payload)));
                }
            }
            case SEND -> {
                if (speaks21 && id.isConforming() && FrameWriter.isPayload(payload)) {
                    socket.write(FrameWriter.send(id, topic.action(), payload));
                }
            }
            case PRESENCE -> {
                if (topic.action().equals(Presence.CLOSE)) {
                    socket.close(WebSocketCloseStatus.POLICY_VIOLATION, readReason(payload));
                }
            }
        }
    }

    @Override
    public boolean isBusy() {
        return calls.isFull() || upstream.isCongested();
    }

    @Override
    public void frame(byte[] raw, boolean binary) {
        Frame frame = FrameReader.read(upstream.protocol(), raw, binary);
        if (frame instanceof Frame.Unreadable unreadable) {
            handleUnreadable(unreadable, raw);
            return;
        }
        unreadableFrames.goodFrame();
        if (frame instanceof Frame.Call call) {
            calls.call(call, raw);
        } else if (frame instanceof Frame.Send send) {
            calls.send(send, raw);
        } else if (frame instanceof Frame.ResultFailure failure) {
            calls.rejected(failure, raw);
        } else if (frame instanceof Frame.Result result
                ? !commands.answered(result)
                : !commands.failed((Frame.Failure) frame)) {
            upstream.unmatched("No command waits for this answer", raw);
        }
        closeIfDismissedAndIdle();
    }

    @Override
    public void report(Incident.Cause cause) {
        incidents.note(cause, upstream.station(), address);
    }

    @Override
    public void ended(String reason) {
        LOG.debug("{} disconnected: {}", Percent.encode(upstream.station().id()), reason);
        ended = true;
        waiting.cancel();
        if (announcement != null) {
            announcement.copies().stop();
        }
        calls.abandon();
        commands.abandon();
        if (announced) {
            upstream.notify(Presence.DISCONNECTED, new Presence.Disconnected(reason));
        }
        upstream.link().leave(upstream.station(), this);
        registry.leave(upstream.station(), this);
    }

    private void acknowledged(String topicId, Presence.Current current) {
        if (current.connection().compareTo(id()) > 0) {
            supersede();
        } else if (announcement != null && announcement.topicId().equals(topicId)) {
            announcement.copies().withdraw();
            announcement = null;
            open();
        }
    }

    private void open() {
        Consumer<StationSocket> complete = upgrade;
        if (complete == null || ended) {
            return;
        }
        upgrade = null;
        if (!announced) {
            announce();
        }
        waiting.cancel();
        waiting = Timer.after(upstream.loop(), bootHold, commands::release);
        complete.accept(socket);
        closeIfDismissedAndIdle();
    }

    private void replied() {
        if (registry.isDraining() && calls.isEmpty()) {
            closeForShutdown();
        }
        commands.release();
        closeIfDismissedAndIdle();
    }

    private void closeIfDismissedAndIdle() {
        if (dismissed && socket.isOpen() && calls.isEmpty() && commands.isEmpty()) {
            closeForShutdown();
        }
    }

    private void closeForShutdown() {
        socket.close(WebSocketCloseStatus.ENDPOINT_UNAVAILABLE, "The bridge is shutting down");
    }

    /** A keep-alive is not answered: its station may take any CALLERROR for the answer to its next call. */
    private void handleUnreadable(Frame.Unreadable frame, byte[] raw) {
        switch (unreadableFrames.add(raw)) {
            case FIRST_KEEP_ALIVE -> upstream.unmatched("A keep-alive. Further ones are not logged", raw);
            case KEEP_ALIVE -> {}
            case GARBAGE -> refuse(frame, raw);
        }
        if (unreadableFrames.areTooMany()) {
            socket.closeForViolation(Incident.Cause.BAD_FRAMES);
        }
    }

    private void refuse(Frame.Unreadable frame, byte[] raw) {
        upstream.unmatched(frame.reason(), raw);
        if (frame.refusal() != null) {
            socket.write(FrameWriter.error(frame.id(), frame.refusal().error(upstream.protocol(), frame.reason())));
        }
    }

    /** A responder may be anyone's service, so what it leaves out is filled in. */
    private static CallError readError(byte[] payload) {
        JsonNode json = Json.parse(payload);
        CallError error = CallError.of(
                json.path("errorCode").stringValue("GenericError"),
                json.path("errorDescription").stringValue(""));
        JsonNode details = json.path("errorDetails");
        return details.isObject() ? new CallError(error.errorCode(), error.errorDescription(), details) : error;
    }

    private static String readReason(byte[] payload) {
        String fallback = "Closed by the operator";
        return FrameWriter.isPayload(payload)
                ? Json.parse(payload).path("reason").stringValue(fallback)
                : fallback;
    }
}
