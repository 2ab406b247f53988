package dev.ampwire.simulator.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Actions;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.frames.Frame;
import dev.ampwire.model.frames.FrameReader;
import dev.ampwire.model.frames.FrameWriter;
import dev.ampwire.model.frames.MessageId;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.schema.Validator;
import dev.ampwire.simulator.calls.Call;
import dev.ampwire.simulator.report.Progress;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** A station's side of OCPP-J: boots, keeps one call in flight, reconnects, and replays transaction messages. */
public final class OcppClient implements WebSocketConnection.Events {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    private static final long FIRST_BACK_OFF_MILLIS = 500;
    private static final long MAX_BACK_OFF_MILLIS = 30_000;
    private static final int TRANSACTION_ATTEMPTS = 3;

    public interface Owner {
        Call boot();

        /** The station is connected and accepted. */
        void ready();

        /** The queue has emptied. */
        void drained();

        /** @throws Refused to answer with an error */
        JsonNode handleCommand(String action, JsonNode payload);

        void report(Progress.Kind kind, String detail);
    }

    private final Protocol protocol;
    private final WebSocketConnector connector;
    private final FleetScheduler scheduler;
    private final Owner owner;
    private final Deque<Call> queue = new ArrayDeque<>();
    private @Nullable WebSocketConnection connection;
    private @Nullable MessageId awaited;
    /** Whichever is due: the next connect, the next attempt, or the timeout of the call in flight. */
    private FleetScheduler.Pending timer = FleetScheduler.Pending.NONE;

    private boolean online;
    private boolean accepted;
    private boolean paused;
    private boolean handlingCommand;
    private int failedConnects;
    private int attempts;
    private long answered;
    private int abandoned;

    public OcppClient(Protocol protocol, WebSocketConnector connector, FleetScheduler scheduler, Owner owner) {
        this.protocol = protocol;
        this.connector = connector;
        this.scheduler = scheduler;
        this.owner = owner;
    }

    public void connect() {
        connection = new WebSocketConnection(scheduler, this);
        connection.open(connector);
    }

    public void close() {
        if (connection != null) {
            connection.close();
        }
        goOffline();
    }

    public void reconnect(boolean reboot) {
        close();
        accepted &= !reboot;
        timer = scheduler.after(RETRY_PAUSE, this::connect);
    }

    public void send(Call call) {
        if (isReady() || call.survivesOffline()) {
            queue.add(call);
            sendNext();
        } else {
            call.onFailure().run();
        }
    }

    public boolean isReady() {
        return online && accepted;
    }

    public boolean isDrained() {
        return queue.isEmpty();
    }

    public long answered() {
        return answered;
    }

    public int undelivered() {
        return abandoned + (int) queue.stream().filter(Call::survivesOffline).count();
    }

    @Override
    public void opened() {
        online = true;
        owner.report(Progress.Kind.CONNECTED, protocol.subprotocol());
        if (accepted) {
            owner.ready();
        }
        sendNext();
    }

    @Override
    public void lost(String why) {
        goOffline();
        long longest = Math.min(MAX_BACK_OFF_MILLIS, FIRST_BACK_OFF_MILLIS << Math.min(failedConnects++, 10));
        timer = scheduler.after(
                Duration.ofMillis(ThreadLocalRandom.current().nextLong(longest / 2, longest)), this::connect);
        owner.report(Progress.Kind.OFFLINE, why);
    }

    @Override
    public void received(String text) {
        Frame frame = FrameReader.read(protocol, text.getBytes(UTF_8), false);
        if (frame instanceof Frame.Call command) {
            // The answer goes ahead of the calls that the command causes.
            handlingCommand = true;
            write(answer(command));
            handlingCommand = false;
            sendNext();
        } else if (frame instanceof Frame.Result result && result.id().equals(awaited)) {
            settle(result.payload());
        } else if (frame instanceof Frame.Failure failure && failure.id().equals(awaited)) {
            fail(failure.error().errorCode() + " " + failure.error().errorDescription());
        }
    }

    private void goOffline() {
        timer.cancel();
        online = false;
        paused = false;
        awaited = null;
        connection = null;
        List<Call> dropped =
                queue.stream().filter(call -> !call.survivesOffline()).toList();
        queue.removeIf(call -> !call.survivesOffline());
        dropped.forEach(call -> call.onFailure().run());
    }

    private Call head() {
        return accepted ? queue.element() : owner.boot();
    }

    private void sendNext() {
        if (!online || paused || handlingCommand || awaited != null || (accepted && queue.isEmpty())) {
            return;
        }
        Call call = head();
        awaited = MessageId.of(UUID.randomUUID().toString());
        write(FrameWriter.call(awaited, call.action(), Json.bytes(call.payload().get())));
        timer = scheduler.after(
                CALL_TIMEOUT, () -> requireNonNull(connection).abort(call.action() + " was not answered"));
    }

    private void settle(byte[] payload) {
        Call call = head();
        JsonNode result =
                OcppSchema.response(protocol, call.action()).repair(payload).payload();
        if (result == null) {
            fail("an answer that cannot be read");
            return;
        }
        timer.cancel();
        awaited = null;
        attempts = 0;
        failedConnects = 0;
        answered++;
        if (accepted) {
            queue.remove();
            call.onResult().accept(result);
        } else if (result.path("status").asString("").equals("Accepted")) {
            accepted = true;
            call.onResult().accept(result);
            owner.ready();
        } else {
            owner.report(
                    Progress.Kind.OFFLINE,
                    "the boot was answered with " + result.path("status").asString(""));
            pause(Duration.ofSeconds(Math.max(1, result.path("interval").asInt(0))));
        }
        proceed();
    }

    private void fail(String cause) {
        Call call = head();
        timer.cancel();
        awaited = null;
        if (!accepted) {
            owner.report(Progress.Kind.OFFLINE, "the boot was answered with " + cause);
            pause(CALL_TIMEOUT);
        } else if (call.survivesOffline() && ++attempts < TRANSACTION_ATTEMPTS) {
            pause(RETRY_PAUSE.multipliedBy(attempts));
        } else {
            attempts = 0;
            abandoned += call.survivesOffline() ? 1 : 0;
            owner.report(Progress.Kind.PROBLEM, call.action() + " was answered with " + cause);
            queue.remove().onFailure().run();
            proceed();
        }
    }

    private void pause(Duration time) {
        paused = true;
        timer = scheduler.after(time, () -> {
            paused = false;
            sendNext();
        });
    }

    private void proceed() {
        sendNext();
        if (isReady() && queue.isEmpty()) {
            owner.drained();
        }
    }

    private byte[] answer(Frame.Call command) {
        try {
            if (!Actions.toStation(protocol, command.action())) {
                throw new CommandRefusedException(ErrorCode.NOT_IMPLEMENTED, "The action is unknown");
            }
            return FrameWriter.result(
                    command.id(), Json.bytes(owner.handleCommand(command.action(), validPayload(command))));
        } catch (CommandRefusedException refused) {
            return FrameWriter.error(command.id(), refused.error(protocol));
        } catch (JacksonException | DateTimeException e) {
            return FrameWriter.error(command.id(), ErrorCode.FORMAT.error(protocol, "The payload cannot be read"));
        }
    }

    private JsonNode validPayload(Frame.Call command) {
        JsonNode payload = Json.parse(command.payload());
        if (!Decimals.areBounded(payload)) {
            throw new CommandRefusedException(ErrorCode.PROPERTY, "A number is too large or too precise");
        }
        List<Validator.Violation> violations =
                OcppSchema.request(protocol, command.action()).check(payload);
        if (!violations.isEmpty()) {
            throw new CommandRefusedException(
                    ErrorCode.FORMAT, violations.get(0).describe());
        }
        return payload;
    }

    private void write(byte[] frame) {
        if (connection != null) {
            connection.send(frame);
        }
    }
}
