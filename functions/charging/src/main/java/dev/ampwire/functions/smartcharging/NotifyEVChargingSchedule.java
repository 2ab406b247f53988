package dev.ampwire.functions.smartcharging;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Accepts a vehicle's schedule, unless its peak is above all that the transaction's profiles allow at any time. */
public record NotifyEVChargingSchedule(ChargingProfiles profiles)
        implements ActionHandler<NotifyEVChargingSchedule.Request> {
    record Request(Integer evseId, JsonNode chargingSchedule) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        JsonNode unit = request.chargingSchedule().path("chargingRateUnit");
        Optional<BigDecimal> allowed = profiles.of(origin.ref()).all().stream()
                .filter(held -> request.evseId().equals(held.evseId()))
                .map(held -> new ChargingProfile(held.value()))
                .filter(profile -> profile.purpose().equals("TxProfile"))
                .flatMap(profile -> profile.schedules().stream())
                .filter(schedule -> schedule.path("chargingRateUnit").equals(unit))
                .flatMap(schedule -> ChargingProfile.peak(schedule).stream())
                .max(Comparator.naturalOrder());
        boolean exceeds = allowed.flatMap(most ->
                        ChargingProfile.peak(request.chargingSchedule()).filter(peak -> peak.compareTo(most) > 0))
                .isPresent();
        return Answer.status(exceeds ? "Rejected" : "Accepted");
    }
}
