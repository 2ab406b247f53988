package dev.ampwire.simulator.station;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.charging.ChargingProfile;
import java.util.HexFormat;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

final class CommandHandler16 extends CommandHandler {
    CommandHandler16(SimulatedStation station, SimulatedEvse evse) {
        super(station, evse);
    }

    @Override
    JsonNode handle(String action, JsonNode command) {
        JsonNode connector = command.path("connectorId");
        return switch (action) {
            case "RemoteStartTransaction" ->
                start(connector, command.path("idTag").asString(), "", null, command.path("chargingProfile"));
            case "RemoteStopTransaction" -> stop(command.path("transactionId"));
            case "Reset" -> {
                evse.stop(command.path("type").asString() + "Reset");
                station.reboot();
                yield status("Accepted");
            }
            case "UnlockConnector" -> {
                if (connector.asInt() != 1) {
                    yield status("NotSupported");
                }
                evse.stop("UnlockCommand");
                yield status("Unlocked");
            }
            case "ChangeAvailability" -> changeAvailability(connector, command.path("type"));
            case "ReserveNow" ->
                reserve(command.path("reservationId"), connector, command.path("idTag"), command.path("expiryDate"));
            case "SetChargingProfile" ->
                acceptedIf(exists(connector) && evse.limit(ChargingProfile.read(command.path("csChargingProfiles"))));
            case "ClearChargingProfile" -> clearProfiles(command.path("id"), command);
            case "GetConfiguration" -> configuration(command.path("key"));
            case "ChangeConfiguration" ->
                change(command.path("key").asString(), command.path("value").asString());
            default -> super.handle(action, command);
        };
    }

    private JsonNode configuration(JsonNode asked) {
        ObjectNode answer = Json.object();
        ArrayNode known = answer.putArray("configurationKey");
        Stream<String> keys = asked.isEmpty()
                ? Stream.of(StationSetting.values()).map(StationSetting::key)
                : asked.valueStream().map(JsonNode::asString);
        keys.forEach(key -> StationSetting.ofKey(key)
                .ifPresentOrElse(
                        setting -> known.addObject()
                                .put("key", setting.key())
                                .put("readonly", false)
                                .put("value", String.valueOf(station.setting(setting))),
                        () -> answer.withArrayProperty("unknownKey").add(key)));
        return answer;
    }

    private JsonNode change(String key, String value) {
        if (key.equalsIgnoreCase("AuthorizationKey")) {
            // The security whitepaper sends the key in hexadecimal.
            boolean valid = value.matches("(\\p{XDigit}{2})+");
            if (valid) {
                station.changePassword(HexFormat.of().parseHex(value));
            }
            return acceptedIf(valid);
        }
        return StationSetting.ofKey(key)
                .map(setting -> acceptedIf(station.configure(setting, value)))
                .orElse(status("NotSupported"));
    }
}
