package dev.ampwire.simulator.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.calls.Call;
import dev.ampwire.simulator.charging.ChargingProfile;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

final class CommandHandler2 extends CommandHandler {
    CommandHandler2(SimulatedStation station, SimulatedEvse evse) {
        super(station, evse);
    }

    @Override
    JsonNode handle(String action, JsonNode command) {
        JsonNode evseId = command.path("evseId");
        JsonNode token = command.at("/idToken/idToken");
        return switch (action) {
            case "RequestStartTransaction" ->
                start(
                        evseId,
                        token.asString(),
                        command.at("/idToken/type").asString(),
                        command.path("remoteStartId").asInt(),
                        command.path("chargingProfile"));
            case "RequestStopTransaction" -> stop(command.path("transactionId"));
            case "Reset" -> {
                if (!command.path("type").asString().equals("OnIdle")) {
                    evse.stop("HardReset");
                }
                station.reboot();
                yield status(evse.isInUse() ? "Scheduled" : "Accepted");
            }
            case "UnlockConnector" ->
                unlock(evseId.asInt(), command.path("connectorId").asInt());
            case "ChangeAvailability" -> changeAvailability(command.at("/evse/id"), command.path("operationalStatus"));
            case "ReserveNow" -> reserve(command.path("id"), evseId, token, command.path("expiryDateTime"));
            case "SetChargingProfile" ->
                acceptedIf(exists(evseId) && evse.limit(ChargingProfile.read(command.path("chargingProfile"))));
            case "ClearChargingProfile" ->
                clearProfiles(command.path("chargingProfileId"), command.path("chargingProfileCriteria"));
            case "GetVariables" -> each(command.path("getVariableData"), "getVariableResult", this::get);
            case "SetVariables" -> each(command.path("setVariableData"), "setVariableResult", this::set);
            case "GetBaseReport" -> report(command.path("requestId").asInt());
            case "GetTransactionStatus" ->
                Json.object()
                        .put("messagesInQueue", false)
                        .put(
                                "ongoingIndicator",
                                evse.runs(command.path("transactionId").asString("")));
            case "CostUpdated" -> Json.object();
            default -> super.handle(action, command);
        };
    }

    private JsonNode unlock(int evseId, int connector) {
        if (evseId != 1 || connector != 1) {
            return status("UnknownConnector");
        }
        return status(evse.isInUse() ? "OngoingAuthorizedTransaction" : "Unlocked");
    }

    private static JsonNode each(JsonNode items, String name, Function<JsonNode, ObjectNode> handle) {
        ObjectNode answer = Json.object();
        items.forEach(item -> answer.withArrayProperty(name)
                .add(handle.apply(item)
                        .set("component", item.path("component"))
                        .set("variable", item.path("variable"))));
        return answer;
    }

    private ObjectNode get(JsonNode item) {
        return setting(item)
                .map(setting -> outcome("Accepted").put("attributeValue", String.valueOf(station.setting(setting))))
                .orElse(outcome("UnknownVariable"));
    }

    private ObjectNode set(JsonNode item) {
        String value = item.path("attributeValue").asString();
        if (item.at("/variable/name").asString().equalsIgnoreCase("BasicAuthPassword")) {
            station.changePassword(value.getBytes(UTF_8));
            return outcome("Accepted");
        }
        return outcome(setting(item)
                .map(setting -> station.configure(setting, value) ? "Accepted" : "Rejected")
                .orElse("UnknownVariable"));
    }

    private JsonNode report(int requestId) {
        ObjectNode report = Json.object()
                .put("requestId", requestId)
                .put("generatedAt", station.realNow().toString())
                .put("seqNo", 0);
        for (StationSetting setting : StationSetting.values()) {
            ObjectNode data = report.withArrayProperty("reportData").addObject();
            data.putObject("component").put("name", setting.component());
            data.putObject("variable").put("name", setting.variable());
            data.putArray("variableAttribute")
                    .addObject()
                    .put("value", String.valueOf(station.setting(setting)))
                    .put("mutability", "ReadWrite");
        }
        station.send(Call.of("NotifyReport", report));
        return status("Accepted");
    }

    private static Optional<StationSetting> setting(JsonNode item) {
        return StationSetting.ofVariable(
                item.at("/component/name").asString(), item.at("/variable/name").asString());
    }

    private static ObjectNode outcome(String status) {
        return Json.object().put("attributeStatus", status);
    }
}
