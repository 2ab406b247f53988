package dev.ampwire.functions.certificates;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Accepted requests for a certificate. A timer signs each, which lets the station read its answer first. */
public record SigningQueue(Records records, Clock clock) {
    static final String TYPE = "ChargingStationCertificate";
    static final int MAX_PER_DAY = 10;
    public static final Kind<Signing> KIND = new Kind<>(
                    "signing", Signing.class, signing -> new Key(partition(signing.station()), signing.id()))
            .due(signing ->
                    signing.sent() ? Optional.empty() : Optional.of(signing.at().plusSeconds(1)))
            .expires(signing -> Optional.of(signing.at().plus(Duration.ofDays(1))));

    public record Signing(
            StationRef station,
            String id,
            Protocol protocol,
            SignCertificate.Request request,
            Instant at,
            boolean sent) {}

    /** Gives false if the station has had its share. */
    boolean queue(Origin origin, SignCertificate.Request request) {
        String id = Keys.digest(origin.stamp().messageId(), request.csr());
        List<Signing> today =
                records.query(KIND, partition(origin.ref()), Range.ALL).first(MAX_PER_DAY);
        if (today.size() == MAX_PER_DAY) {
            return today.stream().anyMatch(signing -> signing.id().equals(id));
        }
        records.create(KIND, new Signing(origin.ref(), id, origin.protocol(), request, clock.instant(), false));
        return true;
    }

    private static String partition(StationRef station) {
        return Keys.of("signings", station);
    }
}
