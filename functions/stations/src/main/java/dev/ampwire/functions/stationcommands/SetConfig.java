package dev.ampwire.functions.stationcommands;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.model.Json;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes one setting. */
public record SetConfig() implements UnifiedCommand<SetConfig.Request> {
    record Request(String key, JsonNode value) {}

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Call call(Context context, Request request) {
        String value = request.value().asString();
        if (context.is16()) {
            return Call.of("ChangeConfiguration", "key", ConfigKeys.in16(request.key()), "value", value);
        }
        VariableName name = ConfigKeys.in2x(request.key());
        return Call.of(
                "SetVariables",
                "setVariableData",
                List.of(UnifiedCommand.fields(
                        "component", name.component(), "variable", name.variable(), "attributeValue", value)));
    }

    @Override
    public ObjectNode result(JsonNode request, SentCall sent, Payload answer) {
        String status = answer.protocol().is16()
                ? answer.status()
                : answer.json().at("/setVariableResult/0/attributeStatus").asString("Rejected");
        return Json.object()
                .put(
                        "status",
                        Set.of("Accepted", "Rejected", "RebootRequired").contains(status) ? status : "NotSupported");
    }
}
