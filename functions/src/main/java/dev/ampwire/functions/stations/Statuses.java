package dev.ampwire.functions.stations;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.sessions.StationNews;
import dev.ampwire.model.ErrorCode;

/** Carries a connector's status, however it was reported, to the station's record and to the session on that EVSE. */
public record Statuses(Backend backend) {
    public void record(Origin origin, Connector report) {
        if (report.evseId() < 0 || report.connectorId() < 0) {
            throw new Refusal(ErrorCode.PROPERTY, "A connector's number cannot be negative");
        }
        new Stations(backend).update(origin, station -> station.with(report));
        new StationNews(new Sessions(backend)).status(origin, report);
    }
}
