package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.partnerdrivers.PartnerAuthorizer;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import java.util.List;

/** Finds the EVSE and station that a partner's command is for. A 409 {@link Problem} means that the command is rejected. */
public record CommandTargets(Locations locations, Stations stations) {
    Location location(Partner partner, CommandsModule.Request request) {
        return locations
                .find(partner.tenant(), CommandsModule.required("location_id", request.locationId()))
                .orElseThrow(() -> unknown("location"));
    }

    /** The one that is named, or the only one, or else the first that is available. */
    Evse evse(Partner partner, CommandsModule.Request request) {
        Location location = location(partner, request);
        if (request.evseUid() == null) {
            List<Evse> usable = location.evses().stream()
                    .filter(evse -> evse.stationId() != null)
                    .toList();
            return usable.stream()
                    .filter(evse -> usable.size() == 1 || evse.status() == Evse.Status.AVAILABLE)
                    .findFirst()
                    .orElseThrow(() -> Problem.conflict("No EVSE is available. Name one with evse_uid."));
        }
        Evse evse = location.evse(request.evseUid()).orElseThrow(() -> unknown("EVSE"));
        if (request.connectorId() != null
                && evse.connectorNumber(request.connectorId()).isEmpty()) {
            throw unknown("connector");
        }
        return evse;
    }

    Station station(Partner partner, Evse evse) {
        if (evse.stationId() == null || evse.status() == Evse.Status.REMOVED || evse.status() == Evse.Status.PLANNED) {
            throw Problem.conflict("The EVSE is not in service");
        }
        Station station = online(new StationRef(partner.tenant(), evse.stationId()));
        if (!PartnerAuthorizer.hosts(station, partner)) {
            throw Problem.conflict("The EVSE is not open to roaming");
        }
        return station;
    }

    Station online(StationRef ref) {
        return stations.find(ref)
                .filter(Station::isOnline)
                .orElseThrow(() -> Problem.conflict("The station is offline"));
    }

    private static OcpiException unknown(String what) {
        return new OcpiException(200, OcpiException.UNKNOWN_LOCATION, "There is no such " + what);
    }
}
