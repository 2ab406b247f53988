package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import tools.jackson.databind.JsonNode;

/** Keeps track of the messages that are set for a station's display. */
public record DisplayMessages(Inventories inventories) {

    public void set(SentCall sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()) {
            put(sent.station(), stamp, sent.payload().json().path("message"));
        }
    }

    public void cleared(SentCall sent, Payload answer, Stamp stamp) {
        if (!answer.status().equals("Rejected")) {
            inventories
                    .of(sent.station(), Category.DISPLAY_MESSAGES)
                    .remove(stamp, sent.payload().json().path("id"));
        }
    }

    public void reported(Origin origin, JsonNode part) {
        part.path("messageInfo").forEach(message -> put(origin.ref(), origin.stamp(), message));
    }

    private void put(StationRef station, Stamp stamp, JsonNode message) {
        inventories
                .of(station, Category.DISPLAY_MESSAGES)
                .put(stamp, message.path("id"), Inventory.evse(message.at("/display/evse/id")), message);
    }
}
