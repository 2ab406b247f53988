package dev.ampwire.functions.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.commands.Command.Attempt;
import dev.ampwire.functions.commands.Command.Outcome;
import dev.ampwire.functions.commands.Command.State;
import dev.ampwire.functions.frames.Deviations;
import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.frames.RawMessages;
import dev.ampwire.functions.pipeline.RepairedPayload;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import dev.ampwire.model.secrets.Secrets;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes stations' answers, and the bridge's reports that there is none, to the commands that they belong to. */
public record CommandAnswerHandler(
        CommandStore commandStore,
        CommandDispatcher dispatcher,
        CommandPlanner planner,
        CallOutcomes outcomes,
        CredentialRotations rotations,
        Stations stations,
        FrameLog frameLog,
        Deviations deviations,
        RawMessages rawMessages,
        Clock clock)
        implements DeliveryHandler {
    private static final String MALFORMED = "MalformedAnswer";

    @Override
    public void handle(Delivery received) {
        MessageIds.Target target = MessageIds.target(received.topic().messageId());
        // A call that was published straight to dn has no record.
        Optional<Stored<Command>> found = commandStore.load(received.station(), target.handle());
        Delivery answer =
                found.map(stored -> withoutEchoes(received, stored.value())).orElse(received);
        found.filter(stored -> awaits(stored.value(), answer, target)).ifPresent(stored -> {
            UnaryOperator<Command> step = answer.topic().type() == MessageType.ERROR
                    ? failure(stored.value(), answer)
                    : result(stored.value(), answer);
            commandStore
                    .update(stored, command -> awaits(command, answer, target) ? step.apply(command) : command)
                    .ifPresent(this::goOn);
        });
        frameLog.up(answer);
    }

    /** A station may quote a password in any field, to say why it refuses it. */
    private Delivery withoutEchoes(Delivery answer, Command command) {
        List<String> passwords = rotations.passwords(command);
        if (passwords.isEmpty()) {
            return answer;
        }
        Message message = answer.message();
        byte[] masked = Secrets.maskEchoes(message.payload(), passwords);
        return new Delivery(answer.topic(), new Message(message.topic(), masked, message.properties()));
    }

    /** An answer that comes after the command was given up as unknown still tells its outcome. */
    private static boolean awaits(Command command, Delivery answer, MessageIds.Target target) {
        Attempt attempt = command.attempt();
        return attempt != null
                && (command.state() == State.SENT
                        || (command.state() == State.UNKNOWN
                                && target.call() == attempt.calls().size() - 1))
                && attempt.results().size() == target.call()
                && attempt.action().equals(answer.topic().action())
                && attempt.connection().equals(answer.stamp().connection());
    }

    private void goOn(Command command) {
        if (command.state() == State.QUEUED) {
            dispatcher.send(command.station(), command.id());
        } else {
            dispatcher.publish(command);
        }
    }

    private UnaryOperator<Command> result(Command sent, Delivery answer) {
        RepairedPayload reading = RepairedPayload.ofResult(answer);
        deviations.count(answer, reading.deviations());
        Optional<Station> station = stations.find(answer.station());
        boolean strict = station.map(known -> known.settings().isStrict()).orElse(false);
        Optional<Refusal> refusal = strict ? reading.strictRefusal() : Optional.empty();
        Payload payload = reading.payload();
        if (payload == null || refusal.isPresent()) {
            return malformed(answer, refusal.map(Refusal::description).orElse("The answer is not a JSON object"));
        }
        Payload masked = new Payload(payload.protocol(), Masking.json(payload.json()));
        outcomes.answered(station, sent, masked, answer.stamp());
        PackedJson result = PackedJson.of(masked.json());
        if (Json.bytes(requireNonNull(sent.attempt()).results()).length + Json.bytes(result).length
                > CommandStore.MAX_PACKED_BYTES) {
            return malformed(answer, "The answer is more than 80 KB once compressed");
        }
        return command -> {
            Attempt attempt = requireNonNull(command.attempt()).answered(result, clock.instant());
            return attempt.results().size() < attempt.calls().size() && RequestSplitter.goesOn(masked)
                    ? command.withAttempt(attempt)
                    : command.withOutcome(new Outcome(
                            State.COMPLETED,
                            answer.receivedAt(),
                            PackedJson.of(planner.result(command, attempt)),
                            null));
        };
    }

    /** The station has answered something, so it may have carried the command out. */
    private UnaryOperator<Command> malformed(Delivery answer, String cause) {
        rawMessages.keep(answer, RawMessages.Outcome.UNREADABLE, cause);
        ObjectNode details =
                Json.object().put("raw", Text.clip(Masking.text(new String(answer.payload(), UTF_8)), 2000));
        return command -> command.withOutcome(
                new Outcome(State.FAILED, answer.receivedAt(), null, new CallError(MALFORMED, cause, details)));
    }

    private UnaryOperator<Command> failure(Command sent, Delivery answer) {
        CallError error = error(answer);
        State state = Set.of(CallError.TIMEOUT, CallError.DISCONNECTED).contains(error.errorCode())
                ? State.UNKNOWN
                : State.FAILED;
        boolean mayWaitAgain = sent.expiresAt() != null
                && error.errorCode().equals(CallError.NOT_SENT)
                && MessageIds.target(answer.topic().messageId()).call() == 0;
        if (state == State.FAILED && !mayWaitAgain) {
            outcomes.failed(sent, error, answer.stamp());
        }
        return command -> {
            if (mayWaitAgain && !command.ended()) {
                return command.handedBack();
            }
            return command.state() == state
                    ? command
                    : command.withOutcome(new Outcome(state, answer.receivedAt(), null, error));
        };
    }

    private static CallError error(Delivery answer) {
        try {
            JsonNode error = Json.parse(answer.payload());
            JsonNode details = error.path("errorDetails");
            boolean usable = details.isObject()
                    && Decimals.areBounded(details)
                    && details.toString().length() <= 8192;
            return new CallError(
                    Text.clip(error.path("errorCode").asString("GenericError"), 100),
                    Text.clip(Masking.text(error.path("errorDescription").asString("")), 1000),
                    usable ? Masking.json(details) : Json.object());
        } catch (JacksonException | NumberFormatException e) {
            return CallError.of(MALFORMED, "The station answered with an error that is not JSON");
        }
    }
}
