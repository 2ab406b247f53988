package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.schema.Validator;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a command into valid OCPP calls for one version. */
public record CommandPlanner(CommandTable commandTable, DeviceModel deviceModel, Vault vault, Clock clock) {
    private static final int MAX_PLAN_BYTES = 130_000;

    /** @param unified whether the payload was a unified one, and so the result must be */
    record Plan(String action, List<StoredPayload> calls, boolean unified) {}

    /** Throws a {@link Problem} unless the command suits the station's version, or any version if it has never connected. */
    Plan check(Station station, Command command, JsonNode payload) {
        Problem problem = null;
        for (Protocol protocol : station.protocol().map(List::of).orElse(List.of(Protocol.values()))) {
            try {
                return plan(station, protocol, command, payload);
            } catch (Problem unfit) {
                problem = problem == null || Actions.toStation(protocol, command.name()) ? unfit : problem;
            }
        }
        throw requireNonNull(problem);
    }

    Plan plan(Station station, Protocol protocol, Command command, JsonNode payload) {
        Optional<UnifiedCommand<?>> unified = commandTable.named(command.name());
        boolean isAction = Actions.toStation(protocol, command.name());
        if (unified.isEmpty() && !isAction) {
            throw Problem.invalid(
                    "command",
                    "'" + Text.clip(command.name(), 64) + "' is neither a unified command nor one of OCPP "
                            + protocol.version());
        }
        boolean translate = unified.isPresent() && !(isAction && isMeantAsNative(protocol, command.name(), payload));
        UnifiedCommand.Call call = translate
                ? unified.get()
                        .translate(
                                new UnifiedCommand.Context(station, protocol, command.id(), clock.instant()),
                                command.name(),
                                payload)
                : new UnifiedCommand.Call(command.name(), payload);
        if (!Actions.toStation(protocol, call.action())) {
            throw Problem.invalid("command", "OCPP " + protocol.version() + " cannot do this");
        }
        JsonNode whole = translate ? Json.sparseTree(call.payload()) : payload;
        validate(
                new SentCall(station.ref(), command.id(), call.action(), new Payload(protocol, whole)),
                translate ? call.action() : "payload");
        Registration.checkCommand(station, call.action());
        List<StoredPayload> calls = RequestSplitter.split(deviceModel, station.ref(), call.action(), whole).stream()
                .map(part -> StoredPayload.of(vault, part))
                .toList();
        if (Json.bytes(calls).length > MAX_PLAN_BYTES) {
            throw Problem.invalid(
                    "payload", "makes more than 130 KB of calls for this station; send it as several commands");
        }
        return new Plan(call.action(), calls, translate);
    }

    /** The command's result, from the answers to its calls. A unified command that starts a job names it. */
    JsonNode result(Command command, Command.Attempt attempt) {
        JsonNode joined = RequestSplitter.join(
                attempt.results().stream().map(PackedJson::json).toList());
        if (!attempt.unified()) {
            return joined;
        }
        SentCall last = SentCall.of(command, attempt.results().size() - 1);
        ObjectNode result = commandTable
                .named(command.name())
                .orElseThrow()
                .result(command.payload().shown().json(), last, new Payload(attempt.protocol(), joined));
        commandTable.effectOf(last.action()).jobId(last).ifPresent(id -> result.put("jobId", id));
        return result;
    }

    /** Where a name is both, a payload that is valid only as the action is native, and so is one that is nearer to it. */
    private static boolean isMeantAsNative(Protocol protocol, String name, JsonNode payload) {
        return OcppSchema.request(protocol, name).check(payload).isEmpty()
                || !ApiDescription.knowsFields(name + "Command", payload);
    }

    private void validate(SentCall sent, String place) {
        OcppSchema schema = OcppSchema.request(sent.payload().protocol(), sent.action());
        List<Validator.Violation> violations =
                new ArrayList<>(schema.check(sent.payload().json()));
        if (violations.isEmpty()) {
            schema.repair(sent.payload().json()).deviations().stream()
                    .filter(deviation -> deviation.kind() == Deviation.Kind.OUT_OF_RANGE)
                    .forEach(deviation ->
                            violations.add(new Validator.Violation(deviation.field(), "must fit 32 bits")));
        }
        if (!violations.isEmpty()) {
            throw Problem.invalid(violations).within(place);
        }
        commandTable.effectOf(sent.action()).check(sent);
    }
}
