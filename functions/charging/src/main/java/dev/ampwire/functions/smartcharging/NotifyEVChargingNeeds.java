package dev.ampwire.functions.smartcharging;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.model.Protocol;
import tools.jackson.databind.JsonNode;

/** Keeps a vehicle's needs for whoever plans its charge. Ampwire makes no schedule itself, and says so (OCPP 2.1 K15). */
public record NotifyEVChargingNeeds(Inventories inventories) implements ActionHandler<NotifyEVChargingNeeds.Request> {
    record Request(Integer evseId, JsonNode chargingNeeds) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        inventories
                .of(origin.ref(), Inventory.Category.CHARGING_NEEDS)
                .put(origin.stamp(), request.evseId(), request.evseId(), request.chargingNeeds());
        return Answer.status(origin.protocol() == Protocol.OCPP_21 ? "NoChargingProfile" : "Rejected");
    }
}
