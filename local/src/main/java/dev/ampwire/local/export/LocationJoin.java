package dev.ampwire.local.export;

import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.model.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a session or charge detail record its whole location, with only the EVSE that it used. */
final class LocationJoin {
    private final Map<String, JsonNode> locations = new HashMap<>();

    void add(JsonNode location) {
        locations.put(key(location, location.path("id")), location);
    }

    /** One whose location the platform does not list stays as it is. */
    JsonNode apply(JsonNode charge) {
        JsonNode location =
                locations.get(key(charge, first(charge, "/location_id", "/cdr_location/id", "/location/id")));
        if (location == null) {
            return charge;
        }
        String uid = first(charge, "/evse_uid", "/cdr_location/evse_uid", "/location/evses/0/uid")
                .asString("");
        JsonNode used = location.deepCopy();
        if (used.get("evses") instanceof ArrayNode evses) {
            evses.removeIf(evse -> !evse.path("uid").asString("").equalsIgnoreCase(uid));
        }
        return ((ObjectNode) charge).set("location", used);
    }

    private static JsonNode first(JsonNode object, String... pointers) {
        return Stream.of(pointers)
                .map(object::at)
                .filter(JsonNode::isValueNode)
                .findFirst()
                .orElse(Json.object());
    }

    /** An id is unique only within its party. */
    private static String key(JsonNode owned, JsonNode id) {
        return OcpiInput.normal(Keys.path(
                owned.path("country_code").asString(""), owned.path("party_id").asString(""), id.asString("")));
    }
}
