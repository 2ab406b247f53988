package dev.ampwire.functions.charging;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.commands.Effect;
import dev.ampwire.functions.commands.Sent;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.metering.Ends;
import dev.ampwire.functions.reports.Holdings;
import dev.ampwire.functions.reports.Holdings.Shelf;
import dev.ampwire.functions.sessions.Facts;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps track of the charging profiles that are installed on a station. */
public final class Profiles {
    /** For SetChargingProfile. */
    public static final Effect SET = new Effect() {
        /** The 1.6 schema demands tenths, and 2.0.1 does so only in its text. 2.1 allows any precision. */
        @Override
        public void check(Sent sent) {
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
        public void answered(Backend backend, Sent sent, Payload answer, Stamp stamp) {
            JsonNode request = sent.payload().json();
            boolean old = sent.payload().protocol().is16();
            if (answer.isAccepted()) {
                Profile profile = new Profile(request.path(old ? "csChargingProfiles" : "chargingProfile"));
                Integer evseId = Holdings.evse(request.path(old ? "connectorId" : "evseId"));
                Holdings installed = of(backend, sent.station());
                // In 1.6 a profile also replaces one with its purpose and level. In 2.x the station refuses such a
                // twin.
                installed.removeIf(
                        stamp,
                        held -> old
                                && Objects.equals(held.evseId(), evseId)
                                && new Profile(held.value()).purpose().equals(profile.purpose())
                                && new Profile(held.value()).stackLevel() == profile.stackLevel());
                installed.put(stamp, profile.id(), evseId, profile.json());
            }
        }
    };

    record Criteria(
            @Nullable Integer id,
            @Nullable Integer chargingProfileId,
            @Nullable Integer connectorId,
            @Nullable Integer evseId,
            @Nullable String chargingProfilePurpose,
            @Nullable Integer stackLevel,
            @Nullable Criteria chargingProfileCriteria) {
        boolean select(Holdings.Holding held) {
            Profile profile = new Profile(held.value());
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

    private Profiles() {}

    /** Whether the answer is Accepted or Unknown, the station has no such profile now. It keeps external constraints. */
    public static void cleared(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        Criteria criteria = sent.payload().as(Criteria.class);
        of(backend, sent.station())
                .removeIf(
                        stamp,
                        held -> criteria.select(held)
                                && !new Profile(held.value()).purpose().equals("ChargingStationExternalConstraints"));
    }

    public static void reported(Backend backend, Origin origin, JsonNode part) {
        for (JsonNode profile : part.path("chargingProfile")) {
            of(backend, origin.ref())
                    .put(origin.stamp(), new Profile(profile).id(), Holdings.evse(part.path("evseId")), profile);
        }
    }

    /** A dynamic profile has one period, whose values this replaces (OCPP 2.1 K28). */
    public static void updated(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        JsonNode request = sent.payload().json();
        Holdings installed = of(backend, sent.station());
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

    public static void composed(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        JsonNode evse = sent.payload().json().path(sent.payload().protocol().is16() ? "connectorId" : "evseId");
        if (answer.isAccepted()) {
            new Holdings(backend, sent.station(), Shelf.COMPOSITE_SCHEDULES)
                    .put(stamp, evse, Holdings.evse(evse), answer.json());
        }
    }

    /** A station drops a transaction's profiles when the transaction ends. */
    static void endOfSession(Backend backend, Transition<Session> change) {
        Session session = change.latest();
        Ends.Stop stop = session.facts().ends().stop();
        Facts.Place place = session.facts().place();
        if (stop != null
                && place != null
                && change.became(known -> known.facts().ends().stop() != null)) {
            of(backend, session.station()).removeIf(stop.stamp(), held -> {
                Profile profile = new Profile(held.value());
                return profile.purpose().equals("TxProfile")
                        && profile.transactionId()
                                .map(session.transactionId()::equals)
                                .orElse(Objects.equals(held.evseId(), place.evseId()));
            });
        }
    }

    static Holdings of(Backend backend, StationRef station) {
        return new Holdings(backend, station, Shelf.CHARGING_PROFILES);
    }
}
