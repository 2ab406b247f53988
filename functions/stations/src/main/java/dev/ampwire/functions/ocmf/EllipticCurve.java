package dev.ampwire.functions.ocmf;

import java.util.List;
import java.util.Locale;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.sec.SECNamedCurves;
import org.bouncycastle.asn1.teletrust.TeleTrusTNamedCurves;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.params.ECDomainParameters;

/** The curves of OCMF's table 22. The JDK has only two of them. */
enum EllipticCurve {
    SECP192K1(192, "1.3.132.0.31", "secp192k1"),
    SECP192R1(192, "1.2.840.10045.3.1.1", "secp192r1", "prime192v1"),
    SECP256K1(256, "1.3.132.0.10", "secp256k1"),
    SECP256R1(256, "1.2.840.10045.3.1.7", "secp256r1", "prime256v1"),
    SECP384R1(384, "1.3.132.0.34", "secp384r1", "prime384v1"),
    BRAINPOOL256R1(256, "1.3.36.3.3.2.8.1.1.7", "brainpool256r1", "brainpoolp256r1"),
    BRAINPOOL384R1(384, "1.3.36.3.3.2.8.1.1.11", "brainpool384r1", "brainpoolp384r1");

    private final int bits;
    private final String oid;
    private final String label;
    private final String synonym;

    EllipticCurve(int bits, String oid, String label) {
        this(bits, oid, label, label);
    }

    EllipticCurve(int bits, String oid, String label, String synonym) {
        this.bits = bits;
        this.oid = oid;
        this.label = label;
        this.synonym = synonym;
    }

    ASN1ObjectIdentifier oid() {
        return new ASN1ObjectIdentifier(oid);
    }

    String label() {
        return label;
    }

    /** Bytes in a coordinate, and in each half of a bare signature. */
    int size() {
        return bits / Byte.SIZE;
    }

    /** Whether a record's SA names this curve. */
    boolean isNamedBy(String algorithm) {
        return List.of("ecdsa-" + label + "-sha256", "ecdsa-" + synonym + "-sha256")
                .contains(algorithm.toLowerCase(Locale.ROOT));
    }

    ECDomainParameters domain() {
        X9ECParameters sec = SECNamedCurves.getByOID(oid());
        return new ECDomainParameters(sec != null ? sec : TeleTrusTNamedCurves.getByOID(oid()));
    }
}
