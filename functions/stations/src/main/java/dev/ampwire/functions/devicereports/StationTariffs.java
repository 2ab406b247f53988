package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.model.topics.Stamp;
import java.util.Objects;
import tools.jackson.databind.JsonNode;

/** Keeps track of the tariffs with which a 2.1 station works out costs by itself. */
public record StationTariffs(Inventories inventories) {

    /** An EVSE has one default tariff for each start of validity (OCPP 2.1 I07). */
    public void setDefault(SentCall sent, Payload answer, Stamp stamp) {
        JsonNode request = sent.payload().json();
        if (answer.isAccepted()) {
            Integer evseId = Inventory.evse(request.path("evseId"));
            Inventory tariffs = inventories.of(sent.station(), Category.TARIFFS);
            tariffs.removeIf(
                    stamp,
                    held -> Objects.equals(held.evseId(), evseId)
                            && held.value().path("validFrom").equals(request.at("/tariff/validFrom")));
            tariffs.put(stamp, request.at("/tariff/tariffId"), evseId, request.path("tariff"));
        }
    }

    public void cleared(SentCall sent, Payload answer, Stamp stamp) {
        answer.json()
                .path("clearTariffsResult")
                .valueStream()
                .filter(result -> result.has("tariffId")
                        && !result.path("status").asString("").equals("Rejected"))
                .forEach(result ->
                        inventories.of(sent.station(), Category.TARIFFS).remove(stamp, result.path("tariffId")));
    }

    /** The answer names tariffs without their prices, so it replaces none that is known in full. */
    public void listed(SentCall sent, Payload answer, Stamp stamp) {
        Inventory tariffs = inventories.of(sent.station(), Category.TARIFFS);
        answer.json()
                .path("tariffAssignments")
                .valueStream()
                .filter(assignment -> tariffs.find(assignment.path("tariffId")).isEmpty())
                .forEach(assignment -> tariffs.put(stamp, assignment.path("tariffId"), null, assignment));
    }
}
