package dev.ampwire.functions.certificates;

import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PSSParameterSpec;
import java.time.Instant;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;

/** Checks signatures with the JDK. BouncyCastle's own check needs its provider for RSA-PSS, which OCPP recommends. */
public final class Signatures {
    private Signatures() {}

    public static boolean verify(AlgorithmIdentifier algorithm, PublicKey key, byte[] signed, byte[] value)
            throws GeneralSecurityException, IOException {
        Signature signature = Signature.getInstance(algorithm.getAlgorithm().getId());
        if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_RSASSA_PSS)) {
            AlgorithmParameters parameters = AlgorithmParameters.getInstance("RSASSA-PSS");
            parameters.init(algorithm.getParameters().toASN1Primitive().getEncoded());
            signature.setParameter(parameters.getParameterSpec(PSSParameterSpec.class));
        }
        signature.initVerify(key);
        signature.update(signed);
        return signature.verify(value);
    }

    public static boolean isIssuedBy(X509Certificate certificate, X509Certificate issuer) {
        try {
            certificate.verify(issuer.getPublicKey());
            return certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    public static boolean isCurrent(X509Certificate certificate, Instant now) {
        return !now.isBefore(certificate.getNotBefore().toInstant())
                && !now.isAfter(certificate.getNotAfter().toInstant());
    }
}
