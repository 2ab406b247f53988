package dev.ampwire.functions.tokens;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;

/** Knows the version of each station's local authorization list. */
public record LocalLists(Inventories inventories) {
    private static final String ID = "version";

    public int version(StationRef station) {
        return inventories
                .of(station, Category.LOCAL_LIST)
                .find(ID)
                .map(held -> held.value().path(ID).asInt(0))
                .orElse(0);
    }

    public void sent(SentCall sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()) {
            note(sent.station(), sent.payload(), stamp);
        }
    }

    public void versionRead(SentCall sent, Payload answer, Stamp stamp) {
        note(sent.station(), answer, stamp);
    }

    public static int versionIn(Payload payload) {
        return payload.json()
                .path(payload.protocol().is16() ? "listVersion" : "versionNumber")
                .asInt(0);
    }

    private void note(StationRef station, Payload payload, Stamp stamp) {
        inventories
                .of(station, Category.LOCAL_LIST)
                .put(stamp, ID, null, Json.object().put(ID, versionIn(payload)));
    }
}
