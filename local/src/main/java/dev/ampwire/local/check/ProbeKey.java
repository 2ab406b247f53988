package dev.ampwire.local.check;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;

/** A key for one check, which never leaves the process. */
record ProbeKey(X500Name name, KeyPair keys) {
    static ProbeKey named(String commonName) {
        try {
            KeyPairGenerator pairs = KeyPairGenerator.getInstance("EC");
            pairs.initialize(256);
            return new ProbeKey(new X500Name("CN=" + commonName), pairs.generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new HopFailedException("No key could be made", e);
        }
    }

    /** In PEM. */
    String signingRequest() {
        try {
            byte[] der = new JcaPKCS10CertificationRequestBuilder(name, keys.getPublic())
                    .build(signer())
                    .getEncoded();
            return "-----BEGIN CERTIFICATE REQUEST-----\n"
                    + Base64.getMimeEncoder().encodeToString(der) + "\n-----END CERTIFICATE REQUEST-----\n";
        } catch (IOException | OperatorCreationException e) {
            throw new HopFailedException("No signing request could be made", e);
        }
    }

    X509Certificate selfSigned() {
        Instant now = Instant.now();
        Duration margin = Duration.ofDays(1);
        try {
            return new JcaX509CertificateConverter()
                    .getCertificate(new JcaX509v3CertificateBuilder(
                                    name,
                                    BigInteger.ONE,
                                    Date.from(now.minus(margin)),
                                    Date.from(now.plus(margin)),
                                    name,
                                    keys.getPublic())
                            .build(signer()));
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new HopFailedException("No certificate could be made", e);
        }
    }

    /** TLS that shows this chain, or no certificate if it is empty. It trusts the servers that Java trusts. */
    SSLContext tls(List<X509Certificate> chain) {
        try {
            char[] password = new char[0];
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, password);
            if (!chain.isEmpty()) {
                store.setKeyEntry("station", keys.getPrivate(), password, chain.toArray(X509Certificate[]::new));
            }
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(store, password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(managers.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new HopFailedException("The station's certificate cannot be used for TLS", e);
        }
    }

    private ContentSigner signer() throws OperatorCreationException {
        return new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate());
    }
}
