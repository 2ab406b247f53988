package dev.ampwire.functions.revocation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.ocsp.CertID;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.ocsp.CertificateID;

/** Names a certificate by its issuer and serial number, in hexadecimal, as OCPP and OCSP do. */
public record HashData(String hashAlgorithm, String issuerNameHash, String issuerKeyHash, String serialNumber) {
    private static final Map<String, ASN1ObjectIdentifier> ALGORITHMS = Map.of(
            "SHA256",
            NISTObjectIdentifiers.id_sha256,
            "SHA384",
            NISTObjectIdentifiers.id_sha384,
            "SHA512",
            NISTObjectIdentifiers.id_sha512);
    private static final Pattern HASH = Pattern.compile("(\\p{XDigit}{2}){32,64}");
    private static final Pattern SERIAL = Pattern.compile("\\p{XDigit}{1,64}");

    public static HashData of(X509Certificate certificate, X509Certificate issuer) {
        return under(issuer, "SHA256", certificate.getSerialNumber().toString(16));
    }

    @JsonIgnore
    public boolean isWellFormed() {
        return ALGORITHMS.containsKey(hashAlgorithm)
                && HASH.matcher(issuerNameHash).matches()
                && HASH.matcher(issuerKeyHash).matches()
                && SERIAL.matcher(serialNumber).matches();
    }

    public boolean isIssuedBy(X509Certificate issuer) {
        return isWellFormed()
                && isSame(under(issuer, hashAlgorithm, serialNumber).ocspId());
    }

    /** Only if it is well formed. */
    public BigInteger serial() {
        return new BigInteger(serialNumber, 16);
    }

    CertificateID ocspId() {
        return new CertificateID(new CertID(
                new AlgorithmIdentifier(ALGORITHMS.get(hashAlgorithm)),
                new DEROctetString(HexFormat.of().parseHex(issuerNameHash)),
                new DEROctetString(HexFormat.of().parseHex(issuerKeyHash)),
                new ASN1Integer(serial())));
    }

    /** Responders differ on whether the algorithm has a NULL parameter, so that is not compared. */
    boolean isSame(CertificateID other) {
        CertificateID own = ocspId();
        return own.getHashAlgOID().equals(other.getHashAlgOID())
                && Arrays.equals(own.getIssuerNameHash(), other.getIssuerNameHash())
                && Arrays.equals(own.getIssuerKeyHash(), other.getIssuerKeyHash())
                && own.getSerialNumber().equals(other.getSerialNumber());
    }

    private static HashData under(X509Certificate issuer, String algorithm, String serialNumber) {
        byte[] key = SubjectPublicKeyInfo.getInstance(issuer.getPublicKey().getEncoded())
                .getPublicKeyData()
                .getBytes();
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm.replace("SHA", "SHA-"));
            return new HashData(
                    algorithm,
                    HexFormat.of()
                            .formatHex(digest.digest(
                                    issuer.getSubjectX500Principal().getEncoded())),
                    HexFormat.of().formatHex(digest.digest(key)),
                    serialNumber);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
