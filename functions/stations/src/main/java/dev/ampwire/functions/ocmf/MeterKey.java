package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.jspecify.annotations.Nullable;

/** A meter's public key. Two spellings of one key are equal. */
public final class MeterKey {
    /** As in OCPP's signedMeterValue. */
    private static final int MAX_LENGTH = 2500;

    private static final byte UNCOMPRESSED = 4;

    /** PEM's lines, the prefix from the Open Charge Alliance's paper on signed meter values, and colons in hex. */
    private static final Pattern DECORATION =
            Pattern.compile("-----(?:BEGIN|END) PUBLIC KEY-----|^oca:base(?:16|64):asn1:|:", Pattern.CASE_INSENSITIVE);

    private final EllipticCurve curve;
    private final ECPublicKeyParameters point;

    private MeterKey(EllipticCurve curve, ECPublicKeyParameters point) {
        this.curve = curve;
        this.point = point;
    }

    /** Reads a SubjectPublicKeyInfo or a bare point in hex, base64 or PEM, or base64 of such text. */
    public static MeterKey parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new OcmfException("The key is longer than " + MAX_LENGTH + " characters.");
        }
        byte[] decoded = decode(text).orElseThrow(() -> new OcmfException("The key is not hex, base64 or PEM."));
        if (decoded.length == 0) {
            throw new OcmfException("The key is empty.");
        }
        byte[] bytes = decode(new String(decoded, ISO_8859_1)).orElse(decoded);
        return bare(bytes).orElseGet(() -> described(bytes));
    }

    /** The SubjectPublicKeyInfo, in upper case. */
    public String hex() {
        return HexFormat.of().withUpperCase().formatHex(encoded());
    }

    /** The SubjectPublicKeyInfo. */
    public String base64() {
        return Base64.getEncoder().encodeToString(encoded());
    }

    EllipticCurve curve() {
        return curve;
    }

    boolean verifies(byte[] hash, BigInteger r, BigInteger s) {
        ECDSASigner verifier = new ECDSASigner();
        verifier.init(false, point);
        return verifier.verifySignature(hash, r, s);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeterKey key && Arrays.equals(encoded(), key.encoded());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(encoded());
    }

    @Override
    public String toString() {
        return hex();
    }

    private byte[] encoded() {
        try {
            return new SubjectPublicKeyInfo(
                            new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, curve.oid()),
                            point.getQ().getEncoded(false))
                    .getEncoded();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<byte[]> decode(String text) {
        return HexOrBase64.decode(DECORATION.matcher(OcmfText.trim(text)).replaceAll(""));
    }

    /** X and Y name no curve, but they lie on only one. */
    private static Optional<MeterKey> bare(byte[] bytes) {
        byte[] encoded = bytes.length % 2 == 0 ? org.bouncycastle.util.Arrays.prepend(bytes, UNCOMPRESSED) : bytes;
        return Arrays.stream(EllipticCurve.values())
                .filter(curve -> encoded.length == 1 + 2 * curve.size() && encoded[0] == UNCOMPRESSED)
                .flatMap(curve -> on(curve, encoded).stream())
                .findFirst();
    }

    private static MeterKey described(byte[] bytes) {
        AlgorithmIdentifier algorithm;
        byte[] encoded;
        try {
            SubjectPublicKeyInfo info = SubjectPublicKeyInfo.getInstance(bytes);
            algorithm = info.getAlgorithm();
            encoded = info.getPublicKeyData().getOctets();
        } catch (RuntimeException malformed) {
            // BouncyCastle has no one exception for ASN.1 of another shape.
            throw new OcmfException("The key is neither a SubjectPublicKeyInfo nor a point on a curve of OCMF.");
        }
        EllipticCurve curve = Arrays.stream(EllipticCurve.values())
                .filter(known ->
                        algorithm.equals(new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, known.oid())))
                .findFirst()
                .orElseThrow(() -> new OcmfException("The key is not an ECDSA key on a curve of OCMF."));
        return on(curve, encoded)
                .orElseThrow(() -> new OcmfException("The key is not a point on its curve " + curve.label() + "."));
    }

    private static Optional<MeterKey> on(EllipticCurve curve, byte[] encoded) {
        if (encoded.length <= curve.size()) {
            return Optional.empty();
        }
        ECDomainParameters domain = curve.domain();
        try {
            return Optional.of(new MeterKey(
                    curve, new ECPublicKeyParameters(domain.getCurve().decodePoint(encoded), domain)));
        } catch (IllegalArgumentException elsewhere) {
            return Optional.empty();
        }
    }
}
