package dev.ampwire.functions.security;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.tenants.Tenants;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Incident.Cause;

/** Files what the bridges report in the security log, and in the list of refused stations. */
public record IncidentReports(
        Tenants tenants, Stations stations, RefusedStations refusedStations, SecurityLog securityLog)
        implements DeliveryHandler {
    @Override
    public void handle(Delivery report) {
        // Anyone can name a tenant in a path, and must not make records under that name.
        boolean real = tenants.exists(report.station().tenant());
        String tenant = real ? report.station().tenant() : StationRef.DEFAULT_TENANT;
        for (Incident sent : Json.read(report.payload(), Incident.Report.class).incidents()) {
            Incident incident =
                    real ? sent : new Incident(Cause.UNKNOWN_TENANT, "", sent.address(), sent.count(), sent.at());
            String message = Keys.digest(
                    report.topic().messageId(), sent.stationId(), sent.cause().label());
            StationRef station = new StationRef(tenant, incident.stationId());
            boolean registered = StationRef.faultInId(station.id()).isEmpty()
                    && stations.find(station).isPresent();
            if (incident.cause().status() != 0) {
                refusedStations.add(tenant, incident, message);
            }
            securityLog.add(tenant, registered ? station.id() : null, incident, message);
        }
    }
}
