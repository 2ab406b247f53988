package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Stamp;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps track of a 2.1 station's controls for distributed energy resources, each in the form of SetDERControl. */
public record DerControls(Inventories inventories) {
    /** The lists of a report, with the control type of those whose items do not name it. */
    private static final Map<String, String> LISTS = Map.of(
            "curve",
            "",
            "enterService",
            "EnterService",
            "fixedPFAbsorb",
            "FixedPFAbsorb",
            "fixedPFInject",
            "FixedPFInject",
            "fixedVar",
            "FixedVar",
            "freqDroop",
            "FreqDroop",
            "gradient",
            "Gradients",
            "limitMaxDischarge",
            "LimitMaxDischarge");

    public void set(SentCall sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()) {
            Inventory controls = inventories.of(sent.station(), Category.DER_CONTROLS);
            controls.put(
                    stamp,
                    sent.payload().json().path("controlId"),
                    null,
                    sent.payload().json());
        }
    }

    public void cleared(SentCall sent, Payload answer, Stamp stamp) {
        JsonNode criteria = sent.payload().json();
        if (answer.isAccepted()) {
            inventories
                    .of(sent.station(), Category.DER_CONTROLS)
                    .removeIf(
                            stamp,
                            control -> Stream.of("isDefault", "controlType", "controlId")
                                    .allMatch(field -> !criteria.has(field)
                                            || criteria.path(field)
                                                    .equals(control.value().path(field))));
        }
    }

    public void reported(Origin origin, JsonNode part) {
        LISTS.forEach((list, type) -> part.path(list).forEach(item -> {
            ObjectNode control = Json.object()
                    .put("controlId", item.path("id").asString(""))
                    .put("controlType", item.path("curveType").asString(type))
                    .put("isDefault", item.path("isDefault").asBoolean(true));
            // A fixed power factor is reported under one name for both directions.
            item.properties().stream()
                    .filter(field ->
                            field.getValue().isObject() && !field.getKey().equals("customData"))
                    .forEach(field -> control.set(list, field.getValue()));
            inventories.of(origin.ref(), Category.DER_CONTROLS).put(origin.stamp(), item.path("id"), null, control);
        }));
    }
}
