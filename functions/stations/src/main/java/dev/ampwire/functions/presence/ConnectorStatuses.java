package dev.ampwire.functions.presence;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.ErrorCode;

/** Carries a connector's status, however it was reported, to the station's record and to the session on that EVSE. */
public record ConnectorStatuses(Stations stations, StationListener listener) {
    public void record(Origin origin, Connector report) {
        if (report.evseId() < 0 || report.connectorId() < 0) {
            throw new Refusal(ErrorCode.PROPERTY, "A connector's number cannot be negative");
        }
        stations.update(origin, station -> {
            if (station.connector(report.evseId(), report.connectorId()).isEmpty()
                    && station.connectors().size() >= Station.MAX_CONNECTORS) {
                throw new Refusal(
                        ErrorCode.PROPERTY, "A station has at most " + Station.MAX_CONNECTORS + " connectors");
            }
            return station.with(report);
        });
        listener.status(origin, report);
    }
}
