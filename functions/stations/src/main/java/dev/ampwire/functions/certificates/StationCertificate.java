package dev.ampwire.functions.certificates;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A certificate that is bound to a station. The bridge reads {@code revokedAt}.
 *
 * @param issued whether Ampwire signed it
 * @param warned whether the time to warn of its expiry has been dealt with
 * @param expiring whether the station had no later certificate at that time
 */
@Copyable
public record StationCertificate(
        StationRef station,
        String id,
        String pem,
        boolean issued,
        Instant recordedAt,
        Instant expiresAt,
        @Nullable Instant revokedAt,
        boolean warned,
        boolean expiring)
        implements StationCertificateBuilder.With {
    static final Duration WARNING = Duration.ofDays(30);

    record View(
            String id,
            String stationId,
            String subject,
            String issuer,
            String serialNumber,
            boolean issued,
            Instant validFrom,
            Instant expiresAt,
            @Nullable Instant revokedAt,
            String certificate) {}

    Optional<Instant> warnAt() {
        return warned || revokedAt != null
                ? Optional.empty()
                : Optional.of(Collections.max(List.of(recordedAt, expiresAt.minus(WARNING))));
    }

    StationCertificate revoked(Instant now) {
        return withRevokedAt(requireNonNullElse(revokedAt, now));
    }

    StationCertificate afterWarning(boolean isLast) {
        return withWarned(true).withExpiring(isLast);
    }

    View view() {
        X509Certificate parsed = Certificates.parse(pem).get(0);
        return new View(
                id,
                station.id(),
                parsed.getSubjectX500Principal().getName(),
                parsed.getIssuerX500Principal().getName(),
                parsed.getSerialNumber().toString(16),
                issued,
                parsed.getNotBefore().toInstant(),
                expiresAt,
                revokedAt,
                pem);
    }
}
