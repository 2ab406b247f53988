package dev.ampwire.functions.smartcharging;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.model.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a station the latest values of a dynamic profile (OCPP 2.1 K28). */
public record PullDynamicScheduleUpdate(ChargingProfiles profiles)
        implements ActionHandler<PullDynamicScheduleUpdate.Request> {
    record Request(Integer chargingProfileId) {}

    record Update(String status, ObjectNode scheduleUpdate) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        return profiles.of(origin.ref())
                .find(request.chargingProfileId())
                .map(Inventory.Item::value)
                .filter(profile ->
                        profile.path("chargingProfileKind").asString("").equals("Dynamic"))
                .map(profile -> Answer.of(
                        new Update("Accepted", values(profile.at("/chargingSchedule/0/chargingSchedulePeriod/0")))))
                .orElse(Answer.status("Rejected"));
    }

    private static ObjectNode values(JsonNode period) {
        ObjectNode values = Json.object();
        period.properties().stream()
                .filter(field -> field.getKey().matches("(limit|dischargeLimit|setpoint|setpointReactive)(_L[23])?"))
                .forEach(field -> values.set(field.getKey(), field.getValue()));
        return values;
    }
}
