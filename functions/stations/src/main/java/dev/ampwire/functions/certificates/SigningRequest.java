package dev.ampwire.functions.certificates;

import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.trust.Certificates;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.Base64;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequest;

/** A PKCS #10 request whose sender has proved to hold its key. */
record SigningRequest(X500Principal subject, PublicKey key) {
    /** What OCPP's own field holds. */
    private static final int MAX_LENGTH = 5500;

    /** With the rest of a certificate, this keeps it within what CertificateSigned can carry. */
    private static final int MAX_SUBJECT_BYTES = 1000;

    /** Throws {@link IllegalArgumentException}, saying what is wrong. Some stations send bare Base64 for PEM. */
    static SigningRequest read(String csr) {
        if (csr.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("The request has more than " + MAX_LENGTH + " characters");
        }
        SigningRequest read;
        boolean signed;
        try {
            JcaPKCS10CertificationRequest request = new JcaPKCS10CertificationRequest(Certificates.blocks(csr).stream()
                    .findFirst()
                    .map(Certificates.Block::der)
                    .orElseGet(() -> Base64.getMimeDecoder().decode(csr)));
            read = new SigningRequest(new X500Principal(request.getSubject().getEncoded()), request.getPublicKey());
            signed = Signatures.verify(
                    request.getSignatureAlgorithm(),
                    read.key,
                    request.toASN1Structure().getCertificationRequestInfo().getEncoded(ASN1Encoding.DER),
                    request.getSignature());
        } catch (IOException | GeneralSecurityException | RuntimeException e) {

            throw new IllegalArgumentException("The request is not PKCS #10 with an RSA or ECDSA key", e);
        }
        if (!signed) {
            throw new IllegalArgumentException("The request's signature is wrong");
        }
        if (!Certificates.isStrong(read.key)) {
            throw new IllegalArgumentException("The key must be RSA of 2048 bits or ECDSA of 224 bits, or longer");
        }
        if (read.subject.getEncoded().length > MAX_SUBJECT_BYTES) {
            throw new IllegalArgumentException("The subject has more than " + MAX_SUBJECT_BYTES + " bytes");
        }
        return read;
    }

    /** A00.FR.511 asks for the serial number. Most stations put their id. */
    boolean names(Station station) {
        String serialNumber = station.boot() == null ? null : station.boot().serialNumber();
        return Certificates.attribute(subject, "CN")
                .filter(name -> name.equals(station.ref().id()) || name.equals(serialNumber))
                .isPresent();
    }
}
