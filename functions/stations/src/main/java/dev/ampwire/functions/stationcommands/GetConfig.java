package dev.ampwire.functions.stationcommands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.devicemodel.VariableData;
import dev.ampwire.functions.devicereports.ConfigurationEffects;
import dev.ampwire.model.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads settings. With no keys it reads all, which 2.x delivers later, as a report into the device model. */
public record GetConfig() implements UnifiedCommand<GetConfig.Request> {
    record Request(@Nullable List<String> keys) {
        List<String> named() {
            return requireNonNullElse(keys, List.of());
        }
    }

    record Value(
            String key, @Nullable String value, @Nullable Boolean readonly) {}

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Call call(Context context, Request request) {
        List<String> keys = request.named();
        if (context.is16()) {
            return Call.of(
                    "GetConfiguration",
                    "key",
                    keys.isEmpty() ? null : keys.stream().map(ConfigKeys::in16).toList());
        }
        return keys.isEmpty()
                ? Call.of("GetBaseReport", "requestId", context.number(), "reportBase", "ConfigurationInventory")
                : Call.of(
                        "GetVariables",
                        "getVariableData",
                        keys.stream().map(ConfigKeys::in2x).toList());
    }

    /** Values come back under the names that were asked for. */
    @Override
    public ObjectNode result(JsonNode request, SentCall sent, Payload answer) {
        List<Value> reported = answer.protocol().is16()
                ? answer.as(ConfigurationEffects.Keys16.class).keys().stream()
                        .map(key -> new Value(key.key(), key.value(), key.readonly()))
                        .toList()
                : VariableData.in(answer.json().path("getVariableResult")).stream()
                        .filter(item -> "Accepted".equals(item.attributeStatus()))
                        .map(item -> new Value(item.name().key(), item.attributeValue(), null))
                        .toList();
        List<String> asked = Json.read(request, Request.class).named();
        List<Value> values = new ArrayList<>(asked.isEmpty() ? reported : List.of());
        List<String> unknown = new ArrayList<>();
        for (String key : asked) {
            String theirs = ConfigKeys.on(answer.protocol(), key);
            reported.stream()
                    .filter(value -> value.key().equalsIgnoreCase(theirs))
                    .findFirst()
                    .ifPresentOrElse(
                            value -> values.add(new Value(key, value.value(), value.readonly())),
                            () -> unknown.add(key));
        }
        return Json.object()
                .putNull("jobId")
                .setAll(UnifiedCommand.super.result(request, sent, answer))
                .set("values", Json.tree(values))
                .set("unknownKeys", Json.tree(unknown));
    }
}
