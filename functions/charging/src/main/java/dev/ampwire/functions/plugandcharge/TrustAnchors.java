package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.web.Problem;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The roots that are trusted at one moment. */
record TrustAnchors(List<PoolRoot> roots, Instant now) {
    /** ISO 15118 chains are shorter. The search for a path grows steeply with certificates that share a name. */
    private static final int MAX_GIVEN = 6;

    /** @param certificates from the leaf to the root, each issued by the next */
    record Path(List<X509Certificate> certificates, PoolRoot root) {}

    /** A V2G root may certify anything; the others only their own kind. */
    TrustAnchors usableAs(PoolRoot.Type type) {
        return new TrustAnchors(
                roots.stream()
                        .filter(root -> root.type() == type || root.type() == PoolRoot.Type.V2G)
                        .toList(),
                now);
    }

    List<X509Certificate> authorities() {
        return roots.stream().flatMap(PoolRoot::authorities).toList();
    }

    /** Revocation is not looked at. */
    Optional<Path> pathOf(X509Certificate leaf, List<X509Certificate> given) {
        return roots.stream()
                .flatMap(root -> pathTo(root, leaf, given).stream())
                .findFirst();
    }

    private Optional<Path> pathTo(PoolRoot root, X509Certificate leaf, List<X509Certificate> given) {
        X509Certificate anchor = root.certificate().first();
        X509CertSelector target = new X509CertSelector();
        target.setCertificate(leaf);
        try {
            PKIXBuilderParameters parameters = new PKIXBuilderParameters(Set.of(new TrustAnchor(anchor, null)), target);
            parameters.addCertStore(CertStore.getInstance(
                    "Collection",
                    new CollectionCertStoreParameters(
                            Stream.concat(given.stream().limit(MAX_GIVEN), root.authorities())
                                    .toList())));
            parameters.setDate(Date.from(now));
            parameters.setRevocationEnabled(false);
            Stream<X509Certificate> below =
                    CertPathBuilder.getInstance("PKIX").build(parameters).getCertPath().getCertificates().stream()
                            .map(X509Certificate.class::cast);
            return Optional.of(new Path(Stream.concat(below, Stream.of(anchor)).toList(), root));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    /** The root of an end entity's chain. Throws a {@link Problem} if it has none of this type. */
    PoolRoot require(PoolRoot.Type type, CertificateChain chain) {
        if (chain.first().getBasicConstraints() >= 0) {
            throw Problem.invalid("certificate", "must begin with the end entity's certificate, not an authority's");
        }
        return usableAs(type)
                .pathOf(chain.first(), chain.certificates())
                .map(Path::root)
                .orElseThrow(() -> Problem.invalid(
                        "certificate",
                        "is not valid yet, or does not chain to an active " + type + " or V2G root in the pool"));
    }
}
