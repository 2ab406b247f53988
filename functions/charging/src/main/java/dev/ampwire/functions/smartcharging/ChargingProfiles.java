package dev.ampwire.functions.smartcharging;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps track of the charging profiles that are installed on a station. */
public record ChargingProfiles(Inventories inventories) {

    record Criteria(
            @Nullable Integer id,
            @Nullable Integer chargingProfileId,
            @Nullable Integer connectorId,
            @Nullable Integer evseId,
            @Nullable String chargingProfilePurpose,
            @Nullable Integer stackLevel,
            @Nullable Criteria chargingProfileCriteria) {
        boolean select(Inventory.Item held) {
            ChargingProfile profile = new ChargingProfile(held.value());
            Integer wanted = id == null ? chargingProfileId : id;
            if (wanted != null) {
                return held.id().equals(wanted.toString());
            }
            Integer evse = connectorId == null ? evseId : connectorId;
            return chargingProfileCriteria != null
                    ? chargingProfileCriteria.select(held)
                    : (evse == null || evse.equals(held.evseId()))
                            && (stackLevel == null || stackLevel == profile.stackLevel())
                            && (chargingProfilePurpose == null || chargingProfilePurpose.equals(profile.purpose()));
        }
    }

    /** Whether the answer is Accepted or Unknown, the station has no such profile now. It keeps external constraints. */
    public void cleared(SentCall sent, Payload answer, Stamp stamp) {
        Criteria criteria = sent.payload().as(Criteria.class);
        of(sent.station())
                .removeIf(
                        stamp,
                        held -> criteria.select(held)
                                && !new ChargingProfile(held.value())
                                        .purpose()
                                        .equals("ChargingStationExternalConstraints"));
    }

    public void reported(Origin origin, JsonNode part) {
        for (JsonNode profile : part.path("chargingProfile")) {
            of(origin.ref())
                    .put(
                            origin.stamp(),
                            new ChargingProfile(profile).id(),
                            Inventory.evse(part.path("evseId")),
                            profile);
        }
    }

    /** A dynamic profile has one period, whose values this replaces (OCPP 2.1 K28). */
    public void updated(SentCall sent, Payload answer, Stamp stamp) {
        JsonNode request = sent.payload().json();
        Inventory installed = of(sent.station());
        installed
                .find(request.path("chargingProfileId"))
                .filter(held -> answer.isAccepted())
                .ifPresent(held -> {
                    JsonNode profile = held.value().deepCopy();
                    if (profile.at("/chargingSchedule/0/chargingSchedulePeriod/0") instanceof ObjectNode period) {
                        period.setAll((ObjectNode) request.path("scheduleUpdate"));
                        installed.put(stamp, held.id(), held.evseId(), profile);
                    }
                });
    }

    public void composed(SentCall sent, Payload answer, Stamp stamp) {
        JsonNode evse = sent.payload().json().path(sent.payload().protocol().is16() ? "connectorId" : "evseId");
        if (answer.isAccepted()) {
            inventories
                    .of(sent.station(), Category.COMPOSITE_SCHEDULES)
                    .put(stamp, evse, Inventory.evse(evse), answer.json());
        }
    }

    /** A station drops a transaction's profiles when the transaction ends. */
    public void endOfSession(Transition<Session> change) {
        Session session = change.latest();
        StartAndStop.Stop stop = session.facts().ends().stop();
        EvseRef place = session.facts().place();
        if (stop != null
                && place != null
                && change.became(known -> known.facts().ends().stop() != null)) {
            of(session.station()).removeIf(stop.stamp(), held -> {
                ChargingProfile profile = new ChargingProfile(held.value());
                return profile.purpose().equals("TxProfile")
                        && profile.transactionId()
                                .map(session.transactionId()::equals)
                                .orElse(Objects.equals(held.evseId(), place.evseId()));
            });
        }
    }

    Inventory of(StationRef station) {
        return inventories.of(station, Category.CHARGING_PROFILES);
    }
}
