package dev.ampwire.bridge.connection;

import dev.ampwire.bridge.broker.Republisher;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.socket.StationSocket;
import dev.ampwire.model.Actions;
import dev.ampwire.model.CallError;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;
import dev.ampwire.model.frames.Frame;
import dev.ampwire.model.frames.FrameWriter;
import dev.ampwire.model.frames.MessageId;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's calls, from their frame to the reply. */
final class PendingCalls {
    private static final Logger LOG = LoggerFactory.getLogger(PendingCalls.class);

    /** With doubling waits, this makes four copies before the deadline. */
    private static final int FIRST_WAITS_PER_DEADLINE = 8;

    private record Open(String topicId, MessageId id, String action, int size, Republisher copies, Timer deadline) {}

    private record Answered(String topicId, MessageId id, String action) {}

    private final UpstreamPublisher upstream;
    private final StationSocket socket;
    private final Duration timeout;
    private final Runnable afterReply;
    private final List<Open> open = new ArrayList<>(1);
    private int openBytes;
    private @Nullable Answered last;

    PendingCalls(UpstreamPublisher upstream, StationSocket socket, Duration timeout, Runnable afterReply) {
        this.upstream = upstream;
        this.socket = socket;
        this.timeout = timeout;
        this.afterReply = afterReply;
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    boolean isFull() {
        return open.size() >= Limits.MAX_OPEN_CALLS || openBytes >= Limits.MAX_FRAME_BYTES;
    }

    void call(Frame.Call call, byte[] raw) {
        Protocol protocol = upstream.protocol();
        String action = call.action();
        if (!Actions.fromStation(protocol, action) || Actions.isUnconfirmed(action)) {
            CallError error = Actions.of(protocol).contains(action)
                    ? ErrorCode.NOT_SUPPORTED.error(protocol, "A station does not call " + action)
                    : ErrorCode.NOT_IMPLEMENTED.error(
                            protocol, "OCPP " + protocol.version() + " has no action " + Text.clip(action, 64));
            upstream.unmatched(error.errorDescription(), raw);
            reply(FrameWriter.error(call.id(), error));
            return;
        }
        String topicId = upstream.nextId();
        byte[] payload = UpstreamMasking.call(action, call.payload());
        Message message = upstream.stamp(MessageType.REQUEST, action, topicId, payload, call.id(), call.deviations());
        openBytes += raw.length;
        open.add(new Open(
                topicId,
                call.id(),
                action,
                raw.length,
                upstream.repeat(message, timeout.dividedBy(FIRST_WAITS_PER_DEADLINE)),
                Timer.after(upstream.loop(), timeout, () -> expire(topicId))));
    }

    void send(Frame.Send send, byte[] raw) {
        if (Actions.isUnconfirmed(send.action())) {
            upstream.publish(upstream.stamp(
                    MessageType.SEND, send.action(), upstream.nextId(), send.payload(), send.id(), send.deviations()));
        } else {
            upstream.unmatched("The action cannot travel in a SEND frame", raw);
        }
    }

    /** The station could not use the last reply. */
    void rejected(Frame.ResultFailure failure, byte[] raw) {
        Answered call = last;
        if (call == null || !call.id().text().equals(failure.id().text())) {
            upstream.unmatched("The last reply had another id", raw);
            return;
        }
        upstream.publish(upstream.stamp(
                MessageType.RESULT_ERROR,
                call.action(),
                call.topicId(),
                Json.bytes(failure.error()),
                failure.id(),
                Set.of()));
    }

    void result(String topicId, byte[] payload) {
        if (FrameWriter.isPayload(payload)) {
            take(topicId).ifPresent(call -> reply(FrameWriter.result(call.id(), payload)));
        } else {
            LOG.warn("Dropped the reply to {}, which is not a JSON object", Percent.encode(topicId));
        }
    }

    void error(String topicId, CallError error) {
        take(topicId).ifPresent(call -> reply(FrameWriter.error(call.id(), error)));
    }

    /** The socket has closed. What the station sent still goes up once. */
    void abandon() {
        for (Open call : open) {
            call.copies().stop();
            call.deadline().cancel();
        }
        open.clear();
    }

    private void expire(String topicId) {
        take(topicId).ifPresent(call -> {
            UnansweredCalls.log(upstream.station(), call.action(), topicId);
            if (Actions.isTransactional(call.action())) {
                // A station discards such a message after a few errors, but keeps it while it is offline.
                socket.close(WebSocketCloseStatus.TRY_AGAIN_LATER, "The backend could not store " + call.action());
            } else {
                reply(FrameWriter.error(
                        call.id(),
                        ErrorCode.INTERNAL.error(upstream.protocol(), "The backend did not answer in time")));
            }
        });
    }

    private Optional<Open> take(String topicId) {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i).topicId().equals(topicId)) {
                Open call = open.remove(i);
                openBytes -= call.size();
                call.copies().withdraw();
                call.deadline().cancel();
                if (upstream.protocol() == Protocol.OCPP_21) {
                    last = new Answered(topicId, call.id(), call.action());
                }
                return Optional.of(call);
            }
        }
        return Optional.empty();
    }

    private void reply(byte[] frame) {
        socket.write(frame);
        afterReply.run();
    }
}
