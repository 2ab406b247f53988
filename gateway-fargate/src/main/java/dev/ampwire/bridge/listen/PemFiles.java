package dev.ampwire.bridge.listen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.model.trust.Certificates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A server's certificate chain and its unencrypted key, in PKCS #8 or OpenSSL's traditional form. */
public record PemFiles(Path chain, Path key) {
    private static final byte[] VERSION_0 = {2, 1, 0};
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    /** Throws {@link IllegalArgumentException}, naming the files, unless they can be read and belong together. */
    PrivateKeyEntry read() {
        try {
            List<X509Certificate> certificates = Certificates.parse(Files.readString(chain, ISO_8859_1));
            PublicKey certified = certificates.get(0).getPublicKey();
            Certificates.Block block = Certificates.blocks(Files.readString(key, ISO_8859_1)).stream()
                    .filter(candidate -> candidate.label().matches("(RSA |EC )?PRIVATE KEY"))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("There is no unencrypted PEM key"));
            byte[] pkcs8 = block.label().equals("PRIVATE KEY")
                    ? block.der()
                    : der(SEQUENCE, VERSION_0, algorithmOf(certified), der(OCTET_STRING, block.der()));
            PrivateKey secret =
                    KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            if (!arePair(secret, certified)) {
                throw new IllegalArgumentException("The key is not the certificate's");
            }
            return new PrivateKeyEntry(secret, certificates.toArray(X509Certificate[]::new));
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + e.getMessage(), e);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(chain + " and " + key + ": " + e.getMessage(), e);
        }
    }

    private static boolean arePair(PrivateKey secret, PublicKey certified) throws GeneralSecurityException {
        Signature signature =
                Signature.getInstance(secret.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
        signature.initSign(secret);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        return signature.verify(signed);
    }

    /** The first element of a SubjectPublicKeyInfo, which a traditional key lacks. */
    private static byte[] algorithmOf(PublicKey key) {
        byte[] info = key.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        return Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    }

    private static byte[] der(int tag, byte[]... elements) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        Stream.of(elements).forEach(content::writeBytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() > 0xFF) {
            out.write(0x82);
            out.write(content.size() >> 8);
        } else if (content.size() > 0x7F) {
            out.write(0x81);
        }
        out.write(content.size());
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }
}
