package dev.ampwire.bridge;

import dev.ampwire.bridge.listen.PemFiles;
import dev.ampwire.model.trust.Certificates;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key with its certificate chain. */
public record Pki(KeyPair keys, List<X509Certificate> chain) {
    public static Pki root(String name) throws Exception {
        return make(null, name, "EC", 256, 30, true);
    }

    public Pki issue(String name) throws Exception {
        return make(this, name, "EC", 256, 30, false);
    }

    public static Pki make(Pki issuer, String name, String algorithm, int bits, int days, boolean authority)
            throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        KeyPair keys = generator.generateKeyPair();
        X500Principal subject = new X500Principal(name);
        byte[] der = new JcaX509v3CertificateBuilder(
                        issuer == null ? subject : issuer.chain.get(0).getSubjectX500Principal(),
                        BigInteger.valueOf(System.nanoTime()).abs(),
                        Date.from(Instant.now().minus(Duration.ofDays(10))),
                        Date.from(Instant.now().plus(Duration.ofDays(days))),
                        subject,
                        keys.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(authority))
                .build(new JcaContentSignerBuilder("SHA256withECDSA")
                        .build((issuer == null ? keys : issuer.keys).getPrivate()))
                .getEncoded();
        List<X509Certificate> chain = new ArrayList<>(List.of(Certificates.decode(der)));
        chain.addAll(issuer == null ? List.of() : issuer.chain);
        return new Pki(keys, chain);
    }

    public String pem() {
        return chain.stream().map(Certificates::pem).collect(Collectors.joining());
    }

    public PemFiles write(Path stem, boolean traditional) throws IOException {
        PemFiles files = new PemFiles(Path.of(stem + ".crt"), Path.of(stem + ".key"));
        Files.writeString(files.chain(), pem());
        try (JcaPEMWriter out = new JcaPEMWriter(Files.newBufferedWriter(files.key()))) {
            out.writeObject(
                    traditional ? keys.getPrivate() : new JcaPKCS8Generator(keys.getPrivate(), null).generate());
        }
        return files;
    }

    /** Trusts this root, and presents the client's certificate if there is one. */
    public SSLContext trusting(Pki client) throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("root", chain.get(0));
        if (client != null) {
            store.setKeyEntry(
                    "key", client.keys.getPrivate(), new char[0], client.chain.toArray(X509Certificate[]::new));
        }
        KeyManagerFactory own = KeyManagerFactory.getInstance("SunX509");
        own.init(store, new char[0]);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }
}
