package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.certificates.Signatures;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each tenant's pool of root certificates. */
public record PoolRoots(Records records, Clock clock) {
    private static final int MAX_ACTIVE = 100;

    /** What InstallCertificate can carry in every version. */
    private static final int MAX_PEM = 5500;

    public static final Kind<PoolRoot> KIND = new Kind<>(
                    "pool-root", PoolRoot.class, root -> key(root.tenant(), root.id()))
            .due(root -> root.status() == PoolRoot.Status.ACTIVE ? Optional.of(root.expiresAt()) : Optional.empty());

    record Upload(
            PoolRoot.Type type,
            String certificate,
            @Nullable String subCertificates) {}

    Selection<PoolRoot> of(String tenant) {
        return records.query(KIND, Keys.path("pool-roots", tenant), Range.ALL);
    }

    TrustAnchors trusted(String tenant) {
        Instant now = clock.instant();
        return new TrustAnchors(
                of(tenant).where(root -> root.isTrusted(now)).stream().toList(), now);
    }

    PoolRoot require(String tenant, String id) {
        return records.find(KIND, key(tenant, id)).orElseThrow(() -> Problem.notFound("root", id));
    }

    /** Adding a root again sets its sub-certificates. */
    PoolRoot add(String tenant, Upload upload) {
        PoolRoot root = read(tenant, upload);
        boolean full = trusted(tenant).roots().size() >= MAX_ACTIVE;
        return records.upsert(KIND, KIND.key(root), stored -> {
            if (stored.isEmpty() && full) {
                throw Problem.conflict("The pool holds at most " + MAX_ACTIVE + " active roots");
            }
            PoolRoot known = stored.orElse(root);
            if (known.status() != PoolRoot.Status.ACTIVE) {
                throw Problem.conflict("This root was revoked, and cannot be added again");
            }
            if (known.type() != root.type()) {
                throw Problem.conflict("This root is in the pool with type " + known.type());
            }
            return known.withSubCertificates(root.subCertificates());
        });
    }

    PoolRoot revoke(String tenant, String id) {
        return records.update(KIND, key(tenant, id), root -> root.withStatus(PoolRoot.Status.REVOKED))
                .orElseThrow(() -> Problem.notFound("root", id));
    }

    public void expire(Stored<PoolRoot> due) {
        records.replace(KIND, due, due.value().withStatus(PoolRoot.Status.EXPIRED));
    }

    private PoolRoot read(String tenant, Upload upload) {
        Instant now = clock.instant();
        CertificateChain chain = CertificateChain.checked("certificate", upload.certificate(), now);
        X509Certificate certificate = chain.first();
        if (chain.certificates().size() > 1
                || chain.pem().length() > MAX_PEM
                || certificate.getBasicConstraints() < 0
                || !Signatures.isIssuedBy(certificate, certificate)) {
            throw Problem.invalid(
                    "certificate",
                    "must be one self-signed certificate of an authority, of at most " + MAX_PEM + " characters");
        }
        CertificateChain below = upload.subCertificates() == null
                ? null
                : CertificateChain.checked("subCertificates", upload.subCertificates(), now);
        PoolRoot root = new PoolRoot(
                tenant,
                Certificates.id(certificate),
                upload.type(),
                chain,
                below,
                PoolRoot.Status.ACTIVE,
                now,
                chain.expiresAt());
        TrustAnchors alone = new TrustAnchors(List.of(root), now);
        if (below != null
                && below.certificates().stream()
                        .anyMatch(sub -> sub.getBasicConstraints() < 0
                                || alone.pathOf(sub, List.of()).isEmpty())) {
            throw Problem.invalid("subCertificates", "must all be authorities that chain to this root");
        }
        return root;
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("pool-roots", tenant), Keys.path(id));
    }
}
