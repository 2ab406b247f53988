package dev.ampwire.functions.ocmf;

import dev.ampwire.model.Text;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record's signature section.
 *
 * @param algorithm SA. Without it the key's curve counts
 * @param data SD
 */
record Signature(@Nullable String algorithm, @Nullable String data) {
    private static final byte SEQUENCE = 0x30;
    private static final byte INTEGER = 0x02;

    private record Pair(BigInteger r, BigInteger s) {}

    /** Why this is not the key's signature of these bytes. */
    Optional<String> fault(byte[] signed, MeterKey key) {
        if (data == null) {
            return Optional.of("The record has no signature.");
        }
        if (algorithm != null && !key.curve().isNamedBy(algorithm)) {
            return Optional.of("The record is signed with " + Text.clip(algorithm, 40) + ", but the key is for ECDSA-"
                    + key.curve().label() + "-SHA256.");
        }
        Optional<byte[]> bytes = HexOrBase64.decode(data);
        if (bytes.isEmpty()) {
            return Optional.of("The signature is not hex or base64.");
        }
        byte[] hash = sha256(signed);
        boolean valid = Stream.of(
                        der(bytes.get()), bare(bytes.get(), key.curve().size()))
                .flatMap(Optional::stream)
                .anyMatch(pair -> key.verifies(hash, pair.r(), pair.s()));
        return valid ? Optional.empty() : Optional.of("The signature does not match the record and the key.");
    }

    /** Reads r and s without a sign, so a leading zero too many or too few does no harm. Every length fits one byte. */
    private static Optional<Pair> der(byte[] bytes) {
        if (bytes.length < 8 || bytes[0] != SEQUENCE || bytes[1] != bytes.length - 2 || bytes[2] != INTEGER) {
            return Optional.empty();
        }
        int rLength = Byte.toUnsignedInt(bytes[3]);
        int sStart = 6 + rLength;
        if (sStart >= bytes.length || bytes[sStart - 2] != INTEGER || bytes[sStart - 1] != bytes.length - sStart) {
            return Optional.empty();
        }
        return Optional.of(new Pair(
                new BigInteger(1, bytes, 4, rLength), new BigInteger(1, bytes, sStart, bytes.length - sStart)));
    }

    private static Optional<Pair> bare(byte[] bytes, int size) {
        return bytes.length == 2 * size
                ? Optional.of(new Pair(new BigInteger(1, bytes, 0, size), new BigInteger(1, bytes, size, size)))
                : Optional.empty();
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
