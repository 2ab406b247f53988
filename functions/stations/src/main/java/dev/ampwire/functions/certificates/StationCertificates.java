package dev.ampwire.functions.certificates;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.model.trust.TrustedRoots;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The certificates that stations log in with: issued here, bound by an operator, or first seen at a login. */
public record StationCertificates(Stations stations, Records records, Clock clock) {
    public static final Kind<StationCertificate> KIND = new Kind<>(
                    "station-certificate", StationCertificate.class, known -> key(known.station(), known.id()))
            .due(StationCertificate::warnAt)
            .expires(known -> Optional.of(known.expiresAt().plus(Duration.ofDays(365))));

    /** One that is on record stays as it is, revoked or not. */
    public void add(StationRef station, X509Certificate certificate, boolean issued) {
        records.create(
                KIND,
                new StationCertificate(
                        station,
                        Certificates.id(certificate),
                        Certificates.pem(certificate),
                        issued,
                        clock.instant(),
                        certificate.getNotAfter().toInstant(),
                        null,
                        false,
                        false));
    }

    public boolean hasValid(StationRef station, Instant beyond) {
        return of(station).stream()
                .anyMatch(
                        known -> known.revokedAt() == null && known.expiresAt().isAfter(beyond));
    }

    Selection<StationCertificate> of(StationRef station) {
        return records.query(KIND, TrustedRoots.certificatesOf(station), Range.ALL);
    }

    StationCertificate require(StationRef station, String id) {
        return records.find(KIND, key(station, id)).orElseThrow(() -> Problem.notFound("certificate", id));
    }

    void revoke(Station station, String id) {
        records.update(KIND, KIND.key(require(station.ref(), id)), known -> known.revoked(clock.instant()));
        if (requireNonNullElse(station.access().nextProfile(), station.access().securityProfile()) == 3) {
            // This closes its socket. It may come back with whatever is still valid.
            stations.changeAccess(station.ref(), StationAccess::revoked);
        }
    }

    /** Another station may be registered under the same id, and must not inherit them. Revocations stay. */
    public void unbindIfDeleted(Transition<Station> change) {
        if (change.after() != null) {
            return;
        }
        StationRef station = change.latest().ref();
        Instant successor = stations.find(station).map(Station::createdAt).orElse(Instant.MAX);
        of(station).stream()
                .filter(known -> known.revokedAt() == null && known.recordedAt().isBefore(successor))
                .forEach(known -> records.delete(KIND, KIND.key(known)));
    }

    public static List<Notice> notices(Transition<StationCertificate> change) {
        StationCertificate known = change.latest();
        Map<String, Predicate<StationCertificate>> states = Map.of(
                "certificate.issued", StationCertificate::issued,
                "certificate.expiring", StationCertificate::expiring,
                "certificate.revoked", certificate -> certificate.revokedAt() != null);
        return states.entrySet().stream()
                .filter(state -> change.became(state.getValue()))
                .map(state -> Notice.of(state.getKey(), known.station(), known.id(), known.view()))
                .toList();
    }

    private static Key key(StationRef station, String id) {
        return new Key(TrustedRoots.certificatesOf(station), Keys.path(id));
    }
}
