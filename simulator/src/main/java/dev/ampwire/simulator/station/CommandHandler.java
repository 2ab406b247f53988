package dev.ampwire.simulator.station;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.charging.ChargingProfile;
import dev.ampwire.simulator.client.CommandRefusedException;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Carries out a backend's commands, which have passed their schema. Here are those that all versions share. */
abstract sealed class CommandHandler permits CommandHandler16, CommandHandler2 {
    final SimulatedStation station;
    final SimulatedEvse evse;

    CommandHandler(SimulatedStation station, SimulatedEvse evse) {
        this.station = station;
        this.evse = evse;
    }

    JsonNode handle(String action, JsonNode command) {
        return switch (action) {
            case "CancelReservation" ->
                acceptedIf(evse.cancelReservation(command.path("reservationId").asInt()));
            case "TriggerMessage", "ExtendedTriggerMessage" ->
                status(station.trigger(command.path("requestedMessage").asString()) ? "Accepted" : "NotImplemented");
            case "ClearCache" -> status("Accepted");
            case "DataTransfer" -> status("UnknownVendorId");
            default -> throw CommandRefusedException.unsupported(action);
        };
    }

    JsonNode clearProfiles(JsonNode id, JsonNode criteria) {
        JsonNode purpose = criteria.path("chargingProfilePurpose");
        JsonNode level = criteria.path("stackLevel");
        boolean cleared = evse.clearLimits(profile -> id.isNumber()
                ? profile.id() == id.asInt()
                : (purpose.isMissingNode() || profile.purpose() == ChargingProfile.Purpose.of(purpose.asString()))
                        && profile.stackLevel() == level.asInt(profile.stackLevel()));
        return status(cleared ? "Accepted" : "Unknown");
    }

    JsonNode reserve(JsonNode id, JsonNode connector, JsonNode token, JsonNode expiry) {
        return status(
                exists(connector)
                        ? evse.reserve(
                                id.asInt(),
                                token.asString(),
                                OffsetDateTime.parse(expiry.asString()).toInstant())
                        : "Rejected");
    }

    JsonNode changeAvailability(JsonNode connector, JsonNode wanted) {
        return status(exists(connector) ? evse.setOperative(wanted.asString().equals("Operative")) : "Rejected");
    }

    JsonNode start(
            JsonNode connector, String token, String tokenType, @Nullable Integer remoteStartId, JsonNode profile) {
        return acceptedIf(exists(connector)
                && station.startRemotely(new Charge.Request(
                        token, tokenType, remoteStartId, profile.isObject() ? ChargingProfile.read(profile) : null)));
    }

    JsonNode stop(JsonNode transactionId) {
        boolean running = evse.runs(transactionId.asString());
        if (running) {
            evse.stop("Remote");
        }
        return acceptedIf(running);
    }

    /** Whether a connector's or EVSE's number is absent, or means the whole station or its one EVSE. */
    static boolean exists(JsonNode connector) {
        return connector.isMissingNode() || connector.asInt() == 0 || connector.asInt() == 1;
    }

    static ObjectNode acceptedIf(boolean done) {
        return status(done ? "Accepted" : "Rejected");
    }

    static ObjectNode status(String status) {
        return Json.object().put("status", status);
    }
}
