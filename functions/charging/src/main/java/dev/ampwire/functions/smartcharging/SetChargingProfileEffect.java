package dev.ampwire.functions.smartcharging;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Stamp;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;

/** Checks a profile before it is sent, and notes it once the station has accepted it. */
public record SetChargingProfileEffect(ChargingProfiles profiles) implements CommandEffect {
    /** The 1.6 schema demands tenths, and 2.0.1 does so only in its text. 2.1 allows any precision. */
    @Override
    public void check(SentCall sent) {
        if (sent.payload().protocol() == Protocol.OCPP_201) {
            for (String field : List.of("limit", "minChargingRate")) {
                if (sent.payload().json().findValues(field).stream()
                        .anyMatch(value -> value.isNumber()
                                && value.decimalValue().stripTrailingZeros().scale() > 1)) {
                    throw Problem.invalid(
                            "payload.chargingProfile.chargingSchedule", field + " must be a multiple of 0.1");
                }
            }
        }
    }

    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        JsonNode request = sent.payload().json();
        boolean old = sent.payload().protocol().is16();
        if (answer.isAccepted()) {
            ChargingProfile profile = new ChargingProfile(request.path(old ? "csChargingProfiles" : "chargingProfile"));
            Integer evseId = Inventory.evse(request.path(old ? "connectorId" : "evseId"));
            Inventory installed = profiles.of(sent.station());
            // In 1.6 a profile also replaces one with its purpose and level. In 2.x the station refuses such a
            // twin.
            installed.removeIf(
                    stamp,
                    held -> old
                            && Objects.equals(held.evseId(), evseId)
                            && new ChargingProfile(held.value()).purpose().equals(profile.purpose())
                            && new ChargingProfile(held.value()).stackLevel() == profile.stackLevel());
            installed.put(stamp, profile.id(), evseId, profile.json());
        }
    }
}
