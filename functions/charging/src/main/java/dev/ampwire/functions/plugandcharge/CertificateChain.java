package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.trust.Certificates;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** A certificate followed by any of its authorities, in PEM. */
record CertificateChain(String pem) {
    private static final int MAX_CERTIFICATES = 20;

    /** Throws a {@link Problem} unless all of it is certificates that have not expired. */
    static CertificateChain checked(String field, String text, Instant now) {
        List<X509Certificate> certificates;
        try {
            certificates = Certificates.parse(text);
        } catch (IllegalArgumentException e) {
            throw Problem.invalid(field, "must be X.509 certificates in PEM");
        }
        if (certificates.size() > MAX_CERTIFICATES) {
            throw Problem.invalid(field, "must be at most " + MAX_CERTIFICATES + " certificates");
        }
        // Written anew, so that a private key that was pasted with them is not kept.
        CertificateChain chain = new CertificateChain(
                certificates.stream().map(Certificates::pem).collect(Collectors.joining()));
        if (chain.hasExpired(now)) {
            throw Problem.invalid(field, "has expired");
        }
        return chain;
    }

    List<X509Certificate> certificates() {
        return Certificates.parse(pem);
    }

    X509Certificate first() {
        return certificates().get(0);
    }

    Instant expiresAt() {
        return first().getNotAfter().toInstant();
    }

    boolean hasExpired(Instant now) {
        return certificates().stream()
                .anyMatch(certificate -> certificate.getNotAfter().toInstant().isBefore(now));
    }

    /** The first certificate's DER. */
    byte[] der() {
        return Certificates.blocks(pem).get(0).der();
    }

    /** Empty if the first certificate has none. */
    String commonName() {
        return Certificates.attribute(first().getSubjectX500Principal(), "CN").orElse("");
    }

    String fingerprint() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(der()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
