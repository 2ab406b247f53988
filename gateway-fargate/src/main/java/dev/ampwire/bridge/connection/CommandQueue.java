package dev.ampwire.bridge.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.socket.StationSocket;
import dev.ampwire.model.CallError;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.frames.Frame;
import dev.ampwire.model.frames.FrameWriter;
import dev.ampwire.model.frames.MessageId;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The calls toward a station: one outstanding, the rest in a bounded queue, and none sent twice. */
final class CommandQueue {
    private static final int REMEMBERED_IDS = 256;

    /** A station that answered with one of these would make a command look unsent, and have it repeated. */
    private static final Set<String> BRIDGE_CODES =
            Set.of(CallError.TIMEOUT, CallError.DISCONNECTED, CallError.NOT_SENT);

    private record Command(String id, String action, byte[] payload, Instant expiresAt) {
        byte[] masked(byte[] answer) {
            return UpstreamMasking.answer(action, payload, answer);
        }
    }

    private final UpstreamPublisher upstream;
    private final StationSocket socket;
    private final Duration answerTimeout;
    private final Vault vault;
    private final Clock clock;
    private final Deque<Command> queue = new ArrayDeque<>(2);
    private final Set<String> seen = new LinkedHashSet<>(2);
    private @Nullable Command outstanding;
    private Timer timeout = Timer.NONE;
    private boolean held = true;

    CommandQueue(UpstreamPublisher upstream, StationSocket socket, Duration answerTimeout, Vault vault, Clock clock) {
        this.upstream = upstream;
        this.socket = socket;
        this.answerTimeout = answerTimeout;
        this.vault = vault;
        this.clock = clock;
    }

    void submit(StationTopic topic, Message message) {
        if (seen.contains(topic.messageId())) {
            return;
        }
        Command command = new Command(topic.messageId(), topic.action(), unsealed(message), expiryOf(message));
        Optional<String> fault = faultIn(command);
        if (fault.isEmpty()) {
            // Also if the queue is full: once a command is reported as not sent, a late copy of it must not be.
            seen.add(command.id());
            if (seen.size() > REMEMBERED_IDS) {
                seen.remove(seen.iterator().next());
            }
            fault = lackOfRoomFor(command);
        }
        if (fault.isPresent()) {
            report(command, CallError.of(CallError.NOT_SENT, fault.get()));
            return;
        }
        queue.add(command);
        sendNext();
    }

    /** Commands wait for this, because some stations ignore any that come before their boot is answered. */
    void release() {
        held = false;
        sendNext();
    }

    boolean isEmpty() {
        return outstanding == null && queue.isEmpty();
    }

    /** Gives false if no command waits for this answer. */
    boolean answered(Frame.Result result) {
        return complete(
                result.id(),
                command -> upstream.publish(upstream.stamp(
                        MessageType.RESPONSE,
                        command.action(),
                        command.id(),
                        command.masked(result.payload()),
                        null,
                        result.deviations())));
    }

    boolean failed(Frame.Failure failure) {
        CallError given = failure.error();
        CallError error = BRIDGE_CODES.contains(given.errorCode())
                ? ErrorCode.GENERIC.error(upstream.protocol(), given.errorCode() + ": " + given.errorDescription())
                : given;
        return complete(failure.id(), command -> publishError(command, command.masked(Json.bytes(error))));
    }

    void abandon() {
        timeout.cancel();
        if (outstanding != null) {
            report(outstanding, CallError.of(CallError.DISCONNECTED, "The station disconnected before it answered"));
            outstanding = null;
        }
        while (!queue.isEmpty()) {
            report(queue.remove(), CallError.of(CallError.NOT_SENT, "The station disconnected"));
        }
    }

    private Optional<String> faultIn(Command command) {
        if (!MessageId.of(command.id()).isConforming()) {
            return Optional.of("The message id must have 1 to " + MessageId.MAX_LENGTH + " characters");
        }
        if (!FrameWriter.isPayload(command.payload())) {
            return Optional.of("The payload is not a JSON object, or is not sealed under this deployment's key");
        }
        return Optional.empty();
    }

    private Optional<String> lackOfRoomFor(Command command) {
        int bytes = queue.stream().mapToInt(queued -> queued.payload().length).sum() + command.payload().length;
        return queue.size() >= Limits.MAX_QUEUED_COMMANDS || bytes > Limits.MAX_QUEUED_COMMAND_BYTES
                ? Optional.of("The station's queue is full, with " + queue.size() + " commands")
                : Optional.empty();
    }

    private byte[] unsealed(Message message) {
        if (!message.property(Property.SEALED).orElse("").equals("true")) {
            return message.payload();
        }
        try {
            return vault.open(Vault.COMMANDS, new String(message.payload(), UTF_8));
        } catch (IllegalArgumentException | UnavailableException e) {
            return new byte[0];
        }
    }

    /** A time that cannot be read counts as past. */
    private static Instant expiryOf(Message message) {
        try {
            return message.property(Property.EXPIRES_AT).map(Instant::parse).orElse(Instant.MAX);
        } catch (DateTimeParseException e) {
            return Instant.MIN;
        }
    }

    private boolean complete(MessageId id, Consumer<Command> outcome) {
        Command command = outstanding;
        if (command == null || !command.id().equals(id.text())) {
            return false;
        }
        outstanding = null;
        timeout.cancel();
        timeout = Timer.NONE;
        outcome.accept(command);
        sendNext();
        return true;
    }

    private void sendNext() {
        while (!queue.isEmpty() && !clock.instant().isBefore(queue.element().expiresAt())) {
            report(
                    queue.remove(),
                    CallError.of(
                            CallError.NOT_SENT, "The command was held up beyond its expiresAt, or that is no time"));
        }
        if (held || outstanding != null || queue.isEmpty() || !socket.isOpen()) {
            return;
        }
        Command command = queue.remove();
        MessageId id = MessageId.of(command.id());

        outstanding = command;
        timeout = Timer.after(upstream.loop(), answerTimeout, () -> complete(id, this::reportTimeout));
        socket.write(FrameWriter.call(id, command.action(), command.payload()));
    }

    private void reportTimeout(Command command) {
        report(command, CallError.of(CallError.TIMEOUT, "The station did not answer in time"));
    }

    private void report(Command command, CallError error) {
        publishError(command, Json.bytes(error));
    }

    private void publishError(Command command, byte[] error) {
        upstream.publish(upstream.stamp(MessageType.ERROR, command.action(), command.id(), error, null, Set.of()));
    }
}
