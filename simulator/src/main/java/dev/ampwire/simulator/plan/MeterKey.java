package dev.ampwire.simulator.plan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** The secp256r1 key with which simulated meters sign their readings. */
public final class MeterKey {
    private static final String ALGORITHM = "SHA256withECDSA";
    /** The curve's object identifier, as it stands in a public key. */
    private static final String SECP256R1 = "06082A8648CE3D030107";

    private final KeyPair pair;

    private MeterKey(KeyPair pair) {
        this.pair = pair;
    }

    public static MeterKey generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            return new MeterKey(generator.generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK has no secp256r1", e);
        }
    }

    /**
     * The key in a PEM file, which is made if it is missing.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static MeterKey keptIn(Path file) {
        return Files.exists(file) ? read(file) : generate().writeTo(file);
    }

    /** The SubjectPublicKeyInfo, as a backend registers it. */
    public String publicKeyHex() {
        return HexFormat.of().withUpperCase().formatHex(pair.getPublic().getEncoded());
    }

    public String publicKeyBase64() {
        return Base64.getEncoder().encodeToString(pair.getPublic().getEncoded());
    }

    /** Returns the signature in DER. */
    public byte[] sign(byte[] data) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initSign(pair.getPrivate());
            signature.update(data);
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("The meter key cannot sign", e);
        }
    }

    private static MeterKey read(Path file) {
        List<byte[]> secret = Pem.blocks(file, "PRIVATE KEY");
        List<byte[]> open = Pem.blocks(file, "PUBLIC KEY");
        Plan.require(!secret.isEmpty(), file + " holds no unencrypted PKCS #8 key. Name a new file, and a key is made");
        Plan.require(
                !open.isEmpty(), file + " holds no public key. Append what this prints: openssl pkey -pubout -in FILE");
        try {
            KeyFactory factory = KeyFactory.getInstance("EC");
            MeterKey key = new MeterKey(new KeyPair(
                    factory.generatePublic(new X509EncodedKeySpec(open.get(0))),
                    factory.generatePrivate(new PKCS8EncodedKeySpec(secret.get(0)))));
            Plan.require(key.publicKeyHex().contains(SECP256R1), file + " holds no secp256r1 key");
            Signature check = Signature.getInstance(ALGORITHM);
            check.initVerify(key.pair.getPublic());
            Plan.require(check.verify(key.sign(new byte[0])), "The two keys in " + file + " are not a pair");
            return key;
        } catch (GeneralSecurityException | IllegalStateException e) {
            throw new IllegalArgumentException(file + " holds no secp256r1 key", e);
        }
    }

    private MeterKey writeTo(Path file) {
        try {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.writeString(
                    file,
                    Pem.block("PRIVATE KEY", pair.getPrivate().getEncoded())
                            + Pem.block("PUBLIC KEY", pair.getPublic().getEncoded()),
                    US_ASCII);
            return this;
        } catch (IOException e) {
            throw new IllegalArgumentException(file + " cannot be written. Check that its folder exists", e);
        }
    }

    @Override
    public String toString() {
        return "MeterKey[" + publicKeyHex() + "]";
    }
}
