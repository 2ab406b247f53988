package dev.ampwire.bridge.listen;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.Security;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends TLS for one listener. Renewed files apply to new connections, and open ones are left alone. */
public final class TlsTerminator {
    public static final Duration RELOAD_PERIOD = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(TlsTerminator.class);
    private static final String[] VERSIONS = {"TLSv1.3", "TLSv1.2"};

    /** The last four are required by OCPP's A00.FR.318. Static RSA has no forward secrecy, so it is the last choice. */
    private static final List<String> SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_RSA_WITH_AES_256_GCM_SHA384");

    private final List<PemFiles> files;
    private final String[] suites;
    private volatile SSLContext context;
    private List<List<Certificate>> served;
    private @Nullable String lastFault;

    /** Throws {@link IllegalArgumentException} if the files cannot be used. */
    public TlsTerminator(List<PemFiles> files) {
        allowStaticRsa();
        this.files = files;
        List<PrivateKeyEntry> identities = files.stream().map(PemFiles::read).toList();
        this.context = context(identities);
        this.served = chains(identities);
        List<String> enabled = List.of(context.getDefaultSSLParameters().getCipherSuites());
        this.suites = SUITES.stream().filter(enabled::contains).toArray(String[]::new);
        if (suites.length < SUITES.size()) {
            LOG.warn("jdk.tls.disabledAlgorithms leaves only these cipher suites: {}", List.of(suites));
        }
    }

    public SslHandler newHandler() {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(VERSIONS);
        engine.setEnabledCipherSuites(suites);
        engine.setWantClientAuth(true);
        SslHandler handler = new SslHandler(engine);
        // The whole handshake has one deadline.
        handler.setHandshakeTimeoutMillis(0);
        return handler;
    }

    /** Keeps what it has while the files are half written, or wrong. */
    public synchronized void reload() {
        try {
            List<PrivateKeyEntry> identities =
                    files.stream().map(PemFiles::read).toList();
            if (!chains(identities).equals(served)) {
                context = context(identities);
                served = chains(identities);
                LOG.info("Loaded the renewed TLS certificates");
            }
            lastFault = null;
        } catch (IllegalArgumentException e) {
            if (!Objects.equals(e.getMessage(), lastFault)) {
                LOG.warn("Kept the TLS certificates in use: {}", e.getMessage());
            }
            lastFault = e.getMessage();
        }
    }

    private static List<List<Certificate>> chains(List<PrivateKeyEntry> identities) {
        return identities.stream()
                .map(identity -> List.of(identity.getCertificateChain()))
                .toList();
    }

    private static SSLContext context(List<PrivateKeyEntry> identities) {
        try {
            char[] none = {};
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, none);
            for (PrivateKeyEntry identity : identities) {
                store.setKeyEntry("key" + store.size(), identity.getPrivateKey(), none, identity.getCertificateChain());
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(store, none);
            SSLContext context = SSLContext.getInstance("TLS");
            // TLS proves that a client holds its certificate's key. Whom to trust depends on the tenant, which only
            // the request that follows names, so CertificateCheck verifies the chain.
            context.init(keys.getKeyManagers(), InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** JDK 24 and later disable these suites. The JDK reads the property once, at its first use of TLS. */
    private static void allowStaticRsa() {
        String name = "jdk.tls.disabledAlgorithms";
        Security.setProperty(
                name,
                Stream.of(requireNonNullElse(Security.getProperty(name), "").split(","))
                        .filter(rule -> !rule.strip().equals("TLS_RSA_*"))
                        .collect(Collectors.joining(",")));
    }
}
