package dev.ampwire.functions.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.frames.Deviations;
import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.frames.RawMessages;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.model.Actions;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.schema.Validator;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.storage.UnavailableException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * Takes a station's call through repair, its handler and validation of the answer, and then replies.
 *
 * <p>In an outage it throws and does not reply, so the call comes again. Any other failure would only repeat, and a
 * station discards a transaction message after a few CALLERRORs, so such a message is stored raw and acknowledged.
 */
public record CallPipeline(
        FrameLog log,
        Stations stations,
        Deviations deviations,
        RequestedCalls requestedCalls,
        RawMessages rawMessages,
        TopicPublisher publisher,
        ActionHandler<?> handler)
        implements DeliveryHandler {
    private static final Logger LOG = LoggerFactory.getLogger(CallPipeline.class);

    private record Reply(MessageType type, JsonNode payload) {}

    @Override
    public void handle(Delivery call) {
        RepairedPayload reading = RepairedPayload.ofCall(call);
        Reply reply = stations.load(call.station())
                .map(station ->
                        reply(call, reading, new Origin(station, call.protocol(), call.stamp(), call.receivedAt())))
                .orElseGet(() -> refuse(call, new Refusal(ErrorCode.SECURITY, "The station is no longer registered")));
        if (call.topic().type() == MessageType.SEND) {
            log.up(call);
        } else {
            // Nothing waits for the broker to take the reply: if it is lost, the bridge publishes the call again.
            byte[] answer = Json.bytes(reply.payload());
            publisher.begin(publisher.topics().name(call.topic().answer(reply.type())), answer);
            log.exchange(call, reply.type(), new String(answer, UTF_8));
        }
    }

    private Reply reply(Delivery call, RepairedPayload reading, Origin origin) {
        deviations.count(call, reading.deviations());
        Optional<Refusal> refusal = Registration.refusal(origin, call.topic().action())
                .or(() -> requestedCalls.refusal(origin, call.topic().action(), reading.payload()))
                .or(() -> origin.station().settings().isStrict() ? reading.strictRefusal() : Optional.empty());
        if (refusal.isPresent()) {
            return refuse(call, refusal.get());
        }
        try {
            Answer answer = run(origin, reading.payload());
            reading.loss().ifPresent(loss -> rawMessages.keep(call, RawMessages.Outcome.REPAIRED, loss));
            return result(call, answer);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (Refusal unreadable) {
            return setAside(call, origin, unreadable);
        } catch (RuntimeException fault) {
            LOG.error("The handler of {} failed", call.topic().action(), fault);
            return setAside(call, origin, new Refusal(ErrorCode.INTERNAL, "Ampwire failed to handle the message"));
        }
    }

    private Answer run(Origin origin, @Nullable Payload payload) {
        if (payload == null) {
            throw new Refusal(ErrorCode.FORMAT, "The payload is not a JSON object");
        }
        return handler.answer(origin, payload);
    }

    private Reply setAside(Delivery call, Origin origin, Refusal cause) {
        if (!Actions.isTransactional(call.topic().action())) {
            return refuse(call, cause);
        }
        rawMessages.keep(call, RawMessages.Outcome.UNREADABLE, cause.description());
        return result(call, handler.acknowledge(origin, call.payload()));
    }

    private Reply refuse(Delivery call, Refusal refusal) {
        if (Actions.isTransactional(call.topic().action())) {
            rawMessages.keep(call, RawMessages.Outcome.REFUSED, refusal.description());
        }
        return new Reply(MessageType.ERROR, Json.tree(refusal.error(call.protocol())));
    }

    private static Reply result(Delivery call, Answer answer) {
        JsonNode payload = Json.sparseTree(answer.payload(call.protocol()));
        if (call.topic().type() == MessageType.REQUEST) {
            List<Validator.Violation> violations =
                    OcppSchema.response(call.protocol(), call.topic().action()).check(payload);
            if (!violations.isEmpty()) {
                throw new IllegalStateException(
                        "The answer is not valid: " + violations.get(0).describe());
            }
        }
        return new Reply(MessageType.RESPONSE, payload);
    }
}
