package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps track of the monitors that are set on a station. */
public record Monitors(Inventories inventories) {

    /** Results come in any order, so each is matched to the request with its variable and type. */
    public void set(SentCall sent, Payload answer, Stamp stamp) {
        for (JsonNode result : answer.json().path("setMonitoringResult")) {
            if (result.path("status").asString("").equals("Accepted") && result.has("id")) {
                sent.payload()
                        .json()
                        .path("setMonitoringData")
                        .valueStream()
                        .filter(asked -> Stream.of("component", "variable", "type", "severity")
                                .allMatch(field -> asked.path(field)
                                                .toString()
                                                .equalsIgnoreCase(
                                                        result.path(field).toString())
                                        || asked.path(field).equals(result.path(field))))
                        .findFirst()
                        .ifPresent(asked -> put(
                                sent.station(), stamp, ((ObjectNode) asked.deepCopy()).set("id", result.path("id"))));
            }
        }
    }

    public void cleared(SentCall sent, Payload answer, Stamp stamp) {
        answer.json()
                .path("clearMonitoringResult")
                .valueStream()
                .filter(result -> !result.path("status").asString("").equals("Rejected"))
                .forEach(result ->
                        inventories.of(sent.station(), Category.MONITORS).remove(stamp, result.path("id")));
    }

    /** Setting the base to anything but All removes the monitors that were set by command (OCPP 2.0.1 N03). */
    public void rebased(SentCall sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()
                && !sent.payload().json().path("monitoringBase").asString().equals("All")) {
            inventories.of(sent.station(), Category.MONITORS).removeIf(stamp, monitor -> true);
        }
    }

    public void reported(Origin origin, JsonNode part) {
        for (JsonNode data : part.path("monitor")) {
            for (JsonNode monitor : data.path("variableMonitoring")) {
                put(
                        origin.ref(),
                        origin.stamp(),
                        ((ObjectNode) data.deepCopy())
                                .without("variableMonitoring")
                                .setAll((ObjectNode) monitor));
            }
        }
    }

    private void put(StationRef station, Stamp stamp, JsonNode monitor) {
        inventories
                .of(station, Category.MONITORS)
                .put(stamp, monitor.path("id"), Inventory.evse(monitor.at("/component/evse/id")), monitor);
    }
}
