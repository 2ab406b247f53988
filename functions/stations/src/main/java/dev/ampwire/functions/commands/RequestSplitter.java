package dev.ampwire.functions.commands;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Splits a request to the number of items that the station has said it takes in one message, and joins the answers. */
final class RequestSplitter {
    /** @param limitKeys where the device model has the limit */
    private record Rule(String list, String... limitKeys) {}

    private static final Map<String, Rule> RULES = Map.of(
            "GetConfiguration", new Rule("key", "GetConfigurationMaxKeys"),
            "GetVariables", new Rule("getVariableData", "DeviceDataCtrlr.ItemsPerMessage[GetVariables]"),
            "SetVariables", new Rule("setVariableData", "DeviceDataCtrlr.ItemsPerMessage[SetVariables]"),
            "SetVariableMonitoring",
                    new Rule("setMonitoringData", "MonitoringCtrlr.ItemsPerMessage[SetVariableMonitoring]"),
            "ClearVariableMonitoring", new Rule("id", "MonitoringCtrlr.ItemsPerMessage[ClearVariableMonitoring]"),
            "SendLocalList",
                    new Rule("localAuthorizationList", "LocalAuthListCtrlr.ItemsPerMessage", "SendLocalListMaxLength"));

    private RequestSplitter() {}

    static List<JsonNode> split(DeviceModel model, StationRef station, String action, JsonNode payload) {
        Rule rule = RULES.get(action);
        List<JsonNode> items = rule == null
                ? List.of()
                : payload.path(rule.list()).valueStream().toList();
        int limit = rule == null || items.size() < 2
                ? Integer.MAX_VALUE
                : model.limit(station, rule.limitKeys()).orElse(Integer.MAX_VALUE);
        if (rule == null || items.size() <= limit) {
            return List.of(payload);
        }
        List<JsonNode> calls = new ArrayList<>();
        for (int from = 0; from < items.size(); from += limit) {
            ObjectNode call = Json.object()
                    .setAll((ObjectNode) payload)
                    .set(rule.list(), Json.tree(items.subList(from, Math.min(items.size(), from + limit))));
            if (action.equals("SendLocalList") && from > 0) {
                // The rest of a list is sent as differences, and a station takes those only under a higher version.
                String version = payload.has("listVersion") ? "listVersion" : "versionNumber";
                call.put("updateType", "Differential")
                        .put(version, payload.path(version).asLong() + calls.size());
            }
            calls.add(call);
        }
        return calls;
    }

    /** Whether it makes sense to send the next call after this answer. */
    static boolean goesOn(Payload answer) {
        return !answer.json().has("status") || answer.isAccepted();
    }

    /** Lists are joined, and of all else the last answer's counts. */
    static JsonNode join(List<JsonNode> answers) {
        ObjectNode joined = Json.object();
        answers.forEach(answer -> answer.properties().forEach(field -> {
            if (field.getValue() instanceof ArrayNode more) {
                joined.withArrayProperty(field.getKey()).addAll(more);
            } else {
                joined.set(field.getKey(), field.getValue());
            }
        }));
        return joined;
    }
}
