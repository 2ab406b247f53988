package dev.ampwire.bridge.connection;

import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Presence;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the handshake found out about a station.
 *
 * @param lastConnection the id of its connection on record
 */
public record AdmittedStation(
        StationRef station,
        Protocol protocol,
        String address,
        boolean portTakesCertificates,
        Presence.Proof proof,
        Set<Deviation.Kind> deviations,
        @Nullable String lastConnection) {}
