package dev.ampwire.functions.certificates;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A certificate that an operator gives. */
record CertificateUpload(String certificate, @Nullable String organization) {
    /** Throws a {@link Problem} unless it is a certificate that has not expired. */
    static X509Certificate parse(String pem, Instant now) {
        X509Certificate certificate;
        try {
            certificate = Certificates.parse(pem).get(0);
        } catch (IllegalArgumentException e) {
            throw Problem.invalid("certificate", "must be an X.509 certificate in PEM");
        }
        if (certificate.getNotAfter().toInstant().isBefore(now)) {
            throw Problem.invalid("certificate", "has expired");
        }
        return certificate;
    }
}
