package dev.ampwire.functions.revocation;

import java.security.cert.CRL;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.AccessDescription;
import org.bouncycastle.asn1.x509.AuthorityInformationAccess;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;

/**
 * The question whether one certificate is revoked, and where to ask it.
 *
 * @param source {@code OCSP} or {@code CRL}
 */
public record RevocationQuery(HashData certificateHashData, String source, List<String> urls) {
    public static final String OCSP = "OCSP";
    public static final String CRL = "CRL";

    /** Asks the certificate's responder, or else its revocation list. Empty if it names neither. Throws {@link IllegalArgumentException} for a damaged extension. */
    public static Optional<RevocationQuery> of(X509Certificate certificate, X509Certificate issuer) {
        Extensions extensions;
        try {
            extensions = new JcaX509CertificateHolder(certificate).getExtensions();
        } catch (CertificateEncodingException e) {
            throw new IllegalArgumentException("The certificate is damaged", e);
        }
        HashData id = HashData.of(certificate, issuer);
        return Stream.of(
                        new RevocationQuery(id, OCSP, urls(responders(extensions))),
                        new RevocationQuery(id, CRL, urls(lists(extensions))))
                .filter(query -> !query.urls.isEmpty())
                .findFirst();
    }

    private static Stream<GeneralName> responders(Extensions extensions) {
        return Stream.ofNullable(AuthorityInformationAccess.fromExtensions(extensions))
                .flatMap(access -> Arrays.stream(access.getAccessDescriptions()))
                .filter(way -> way.getAccessMethod().equals(AccessDescription.id_ad_ocsp))
                .map(AccessDescription::getAccessLocation);
    }

    private static Stream<GeneralName> lists(Extensions extensions) {
        return Stream.ofNullable(CRLDistPoint.fromExtensions(extensions))
                .flatMap(points -> Arrays.stream(points.getDistributionPoints()))
                .map(DistributionPoint::getDistributionPoint)
                .filter(name -> name != null && name.getType() == DistributionPointName.FULL_NAME)
                .flatMap(name ->
                        Arrays.stream(GeneralNames.getInstance(name.getName()).getNames()));
    }

    private static List<String> urls(Stream<GeneralName> names) {
        return names.filter(name -> name.getTagNo() == GeneralName.uniformResourceIdentifier)
                .map(name -> name.getName().toString())
                .toList();
    }
}
