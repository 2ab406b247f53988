package dev.ampwire.functions.revocation;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Optional;

/** Reads a certificate's status from its issuer's CRL (RFC 5280). */
final class RevocationList {
    private static final String DELTA_INDICATOR = "2.5.29.27";

    private RevocationList() {}

    static RevocationStatus statusOf(HashData about, byte[] der, X509Certificate issuer, Instant now)
            throws RevocationQueryException {
        X509CRL list;
        try {
            list = (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(new ByteArrayInputStream(der));
            list.verify(issuer.getPublicKey());
        } catch (GeneralSecurityException | RuntimeException e) {
            throw new RevocationQueryException("The answer is not a CRL that the issuer signed");
        }
        if (!list.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())
                || list.getExtensionValue(DELTA_INDICATOR) != null
                || list.hasUnsupportedCriticalExtension()) {
            throw new RevocationQueryException("The CRL is not the issuer's complete list");
        }
        return RevocationStatus.stated(
                list.getRevokedCertificate(about.serial()) == null
                        ? RevocationStatus.Status.GOOD
                        : RevocationStatus.Status.REVOKED,
                list.getThisUpdate().toInstant(),
                Optional.ofNullable(list.getNextUpdate()).map(date -> date.toInstant()),
                now);
    }
}
