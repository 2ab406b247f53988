package dev.ampwire.functions.certificates;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks stations to renew their certificates, on request and before one expires. */
public record CertificateRenewals(
        Commands commands, StationCertificates certificates, Stations stations, Records records) {
    private static final Logger LOG = LoggerFactory.getLogger(CertificateRenewals.class);

    /** Asks the station for a new signing request (A02). */
    Command renew(Station station, String commandId, @Nullable Duration mayWait) {
        boolean is16 = station.protocol().filter(Protocol::is16).isPresent();
        Map<String, String> trigger =
                Map.of("requestedMessage", is16 ? "SignChargePointCertificate" : "SignChargingStationCertificate");
        return commands.submit(
                station.ref(),
                CommandRequest.of(is16 ? "ExtendedTriggerMessage" : "TriggerMessage", trigger, commandId, mayWait));
    }

    public void warn(Stored<StationCertificate> due) {
        StationCertificate known = due.value();
        boolean isLast = !certificates.hasValid(known.station(), known.expiresAt());
        if (isLast && known.issued()) {
            try {
                renew(stations.require(known.station()), "ren-" + known.id(), StationCertificate.WARNING);
            } catch (Problem problem) {
                LOG.warn("An expiring certificate is not renewed: {}", problem.detail());
            }
        }
        records.replace(StationCertificates.KIND, due, known.afterWarning(isLast));
    }
}
