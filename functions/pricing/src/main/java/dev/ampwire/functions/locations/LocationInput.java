package dev.ampwire.functions.locations;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.web.Problem;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a location that the operator gives, and fills in what may be left out. */
final class LocationInput {
    private LocationInput() {}

    /** Throws a {@link Problem} that names what is wrong. */
    static Location read(String id, JsonNode body, Instant now) {
        ObjectNode json =
                OcpiInput.checked("Location", body).put("id", OcpiInput.id(id)).put("last_updated", now.toString());
        json.put("publish", json.path("publish").asBoolean(true));
        Map<String, Integer> evsesSeen = new HashMap<>();
        for (JsonNode node : json.withArrayProperty("evses")) {
            ObjectNode evse = ((ObjectNode) node)
                    .put("last_updated", now.toString())
                    .put("status", node.path("status").asString("UNKNOWN"));
            if (evse.has("station_id")) {
                int position = evsesSeen.merge(evse.path("station_id").asString(), 1, Integer::sum);
                evse.put("station_evse", evse.path("station_evse").asInt(position));
            } else {
                evse.remove("station_evse");
            }
            evse.path("connectors").forEach(plug -> ((ObjectNode) plug).put("last_updated", now.toString()));
        }
        Location location = ApiCall.bind(json, Location.class);
        ApiCall.zone("time_zone", location.timeZone());
        checkDistinct("evses", "uid", location.evses().stream().map(evse -> OcpiInput.normal(evse.uid())));
        checkDistinct(
                "evses",
                "station_id and station_evse",
                location.evses().stream()
                        .filter(evse -> evse.stationId() != null)
                        .map(evse -> evse.stationId() + " " + evse.stationEvse()));
        location.evses()
                .forEach(evse -> checkDistinct(
                        "evses.connectors", "id", evse.connectors().stream().map(plug -> OcpiInput.normal(plug.id()))));
        return location;
    }

    private static void checkDistinct(String field, String what, Stream<String> values) {
        Set<String> seen = new HashSet<>();
        values.forEach(value -> {
            if (!seen.add(value)) {
                throw Problem.invalid(field, "two have the same " + what + ": " + value);
            }
        });
    }
}
