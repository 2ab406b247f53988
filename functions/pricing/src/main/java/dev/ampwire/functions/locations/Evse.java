package dev.ampwire.functions.locations;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.functions.stations.Station;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An OCPI 2.2.1 EVSE, and the station that it is part of. Partners are not told the station.
 *
 * @param stationEvse its number in OCPP: the EVSE id of 2.x, or the connector id of 1.6
 * @param connectors in the order of their OCPP numbers
 */
@OcpiShape
public record Evse(
        String uid,
        Status status,
        @Nullable String stationId,
        @Nullable Integer stationEvse,
        List<Plug> connectors,
        Instant lastUpdated,
        @JsonAnyGetter @JsonAnySetter Map<String, JsonNode> details) {
    /** Of several reports about one EVSE, the earliest in this order decides. */
    public enum Status {
        CHARGING,
        RESERVED,
        AVAILABLE,
        OUTOFORDER,
        INOPERATIVE,
        BLOCKED,
        UNKNOWN,
        PLANNED,
        REMOVED
    }

    /** An OCPI connector. */
    @OcpiShape
    public record Plug(
            String id,
            String powerType,
            int maxVoltage,
            @Nullable List<String> tariffIds,
            Instant lastUpdated,
            @JsonAnyGetter @JsonAnySetter Map<String, JsonNode> details) {
        public List<String> tariffs() {
            return requireNonNullElse(tariffIds, List.of());
        }

        public Plug excerpt(List<String> chosenTariffs) {
            return new Plug(
                    id,
                    powerType,
                    maxVoltage,
                    chosenTariffs,
                    lastUpdated,
                    Location.only(details, "standard", "format", "max_amperage", "max_electric_power"));
        }

        Plug updatedAt(Instant time) {
            return new Plug(id, powerType, maxVoltage, tariffIds, time, details);
        }
    }

    /** The OCPP number of the connector with this OCPI id. */
    public OptionalInt connectorNumber(String id) {
        return IntStream.rangeClosed(1, connectors.size())
                .filter(number -> connectors.get(number - 1).id().equalsIgnoreCase(id))
                .findFirst();
    }

    /** With these connectors, and only the details that a charge detail record names. */
    public Evse excerpt(List<Plug> plugs) {
        return new Evse(uid, status, null, stationEvse, plugs, lastUpdated, Location.only(details, "evse_id"));
    }

    /** The station's word on this EVSE. A planned or removed one keeps its status, and so does one with no station. */
    Evse following(Optional<Station> station, Instant now) {
        if (stationEvse == null || status == Status.PLANNED || status == Status.REMOVED) {
            return this;
        }
        Status live = station.filter(
                        known -> known.isOnline() && !known.settings().test())
                .map(known -> reported(known, 0)
                        .filter(whole -> whole == Status.OUTOFORDER || whole == Status.INOPERATIVE)
                        .or(() -> reported(known, stationEvse))
                        .orElse(Status.UNKNOWN))
                .orElse(Status.UNKNOWN);
        return live == status ? this : new Evse(uid, live, stationId, stationEvse, connectors, now, details);
    }

    Evse removed(Instant now) {
        return status == Status.REMOVED && stationId == null
                ? this
                : new Evse(uid, Status.REMOVED, null, null, connectors, now, details);
    }

    Evse described() {
        boolean live = stationId != null && status != Status.PLANNED && status != Status.REMOVED;
        return new Evse(
                uid,
                live ? Status.UNKNOWN : status,
                stationId,
                stationEvse,
                connectors.stream().map(plug -> plug.updatedAt(Instant.EPOCH)).toList(),
                Instant.EPOCH,
                details);
    }

    private static Optional<Status> reported(Station station, int number) {
        return station.connectors().stream()
                .filter(connector -> connector.evseId() == number)
                .map(connector -> switch (connector.status()) {
                    case "Available" -> Status.AVAILABLE;
                    case "Preparing", "Charging", "SuspendedEV", "SuspendedEVSE", "Finishing", "Occupied" ->
                        Status.CHARGING;
                    case "Reserved" -> Status.RESERVED;
                    case "Faulted" -> Status.OUTOFORDER;
                    case "Unavailable" -> Status.INOPERATIVE;
                    default -> Status.UNKNOWN;
                })
                .min(Comparator.naturalOrder());
    }
}
