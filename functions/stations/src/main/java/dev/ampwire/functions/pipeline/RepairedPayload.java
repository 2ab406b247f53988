package dev.ampwire.functions.pipeline;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.schema.Deviation.Kind;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.schema.Repaired;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What could be made of a payload from a station.
 *
 * @param payload null if it is beyond repair
 */
public record RepairedPayload(@Nullable Payload payload, List<Deviation> deviations) {
    /** Reads an answer to a command. */
    public static RepairedPayload ofResult(Delivery answer) {
        return of(
                answer.protocol(),
                OcppSchema.response(answer.protocol(), answer.topic().action()).repair(answer.payload()),
                answer);
    }

    static RepairedPayload ofCall(Delivery call) {
        String action = call.topic().action();
        Repaired repaired = OcppSchema.request(call.protocol(), action).repair(call.payload());
        if (repaired.count(Kind.MISSING_FIELD) > 0 && repaired.count(Kind.EXTRA_FIELD) > 0) {
            for (Protocol other : Protocol.values()) {
                Repaired attempt = Actions.fromStation(other, action)
                        ? OcppSchema.request(other, action).repair(call.payload())
                        : repaired;
                if (attempt.count(Kind.MISSING_FIELD) + attempt.count(Kind.EXTRA_FIELD) == 0) {
                    return of(other, attempt.after(List.of(new Deviation(Kind.VERSION_MISMATCH))), call);
                }
            }
        }
        return of(call.protocol(), repaired, call);
    }

    private static RepairedPayload of(Protocol shape, Repaired repaired, Delivery delivery) {
        JsonNode json = repaired.payload();
        return new RepairedPayload(
                json == null ? null : new Payload(shape, json),
                repaired.after(delivery.deviations()).deviations());
    }

    /** What the specification answers to this, if it is not valid. */
    public Optional<Refusal> strictRefusal() {
        return deviations.stream()
                .flatMap(deviation ->
                        deviation.kind().refusal().map(code -> new Refusal(code, deviation.describe())).stream())
                .findFirst();
    }

    /** Why the repaired payload may say less than what was sent, if it may. */
    Optional<String> loss() {
        return deviations.stream()
                .filter(deviation -> deviation.kind().isLossy())
                .findFirst()
                .map(Deviation::describe);
    }
}
