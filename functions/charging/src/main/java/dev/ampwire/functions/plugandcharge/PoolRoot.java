package dev.ampwire.functions.plugandcharge;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.records.Copyable;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A root certificate in the pool. One that has expired or is revoked stays on record, so that it cannot come back.
 *
 * @param subCertificates authorities below it, which verify OCSP responses and CRLs and complete chains
 */
@Copyable
public record PoolRoot(
        String tenant,
        String id,
        Type type,
        CertificateChain certificate,
        @Nullable CertificateChain subCertificates,
        Status status,
        Instant addedAt,
        Instant expiresAt)
        implements PoolRootBuilder.With {
    enum Type {
        V2G,
        MO,
        OEM
    }

    enum Status {
        @JsonProperty("active")
        ACTIVE,
        @JsonProperty("expired")
        EXPIRED,
        @JsonProperty("revoked")
        REVOKED
    }

    record View(
            String id,
            Type type,
            Iso15118Part standard,
            Status status,
            String subject,
            String fingerprint,
            Instant addedAt,
            Instant expiresAt,
            String certificate,
            @Nullable String subCertificates) {}

    /** Its timer can be late, so the date counts too. */
    boolean isTrusted(Instant now) {
        return status == Status.ACTIVE && expiresAt.isAfter(now);
    }

    /** Itself and those below it. */
    Stream<X509Certificate> authorities() {
        return Stream.concat(Stream.of(certificate), Stream.ofNullable(subCertificates))
                .flatMap(chain -> chain.certificates().stream());
    }

    View view() {
        X509Certificate parsed = certificate.first();
        return new View(
                id,
                type,
                Iso15118Part.of(parsed),
                status,
                parsed.getSubjectX500Principal().getName(),
                certificate.fingerprint(),
                addedAt,
                expiresAt,
                certificate.pem(),
                subCertificates == null ? null : subCertificates.pem());
    }
}
