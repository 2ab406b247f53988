package dev.ampwire.simulator.client;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.simulator.plan.Pem;
import dev.ampwire.simulator.plan.Security;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Makes a TLS context of PEM files. */
public final class TlsContexts {
    private static final char[] IN_MEMORY = "memory".toCharArray();

    private TlsContexts() {}

    public static SSLContext of(Security files) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    files.certificate() == null
                            ? null
                            : identity(files.certificate(), requireNonNullElse(files.key(), files.certificate())),
                    files.ca() == null ? null : trust(files.ca()),
                    null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("The certificates cannot be used: " + e.getMessage(), e);
        }
    }

    private static KeyManager[] identity(Path certificate, Path keyFile) throws GeneralSecurityException, IOException {
        Certificate[] chain = certificates(certificate);
        List<byte[]> keys = Pem.blocks(keyFile, "PRIVATE KEY");
        if (keys.isEmpty()) {
            throw new IllegalArgumentException(
                    keyFile + " holds no unencrypted PKCS #8 key. Convert it with: openssl pkey -in FILE");
        }
        PrivateKey key = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
        KeyStore store = emptyStore();
        store.setKeyEntry("station", key, IN_MEMORY, chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, IN_MEMORY);
        return factory.getKeyManagers();
    }

    private static TrustManager[] trust(Path ca) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : certificates(ca)) {
            store.setCertificateEntry("ca" + store.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static Certificate[] certificates(Path file) throws GeneralSecurityException {
        List<Certificate> found = new ArrayList<>();
        for (byte[] der : Pem.blocks(file, "CERTIFICATE")) {
            found.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no PEM certificate");
        }
        return found.toArray(Certificate[]::new);
    }
}
