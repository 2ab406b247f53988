package dev.ampwire.bridge.listen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ampwire.bridge.Backend;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.Pki;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.model.trust.TrustedRoots;
import dev.ampwire.storage.Key;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest extends BridgeFixture {
    private static final String HTTPS = "X-Forwarded-Proto: https";

    @TempDir
    Path folder;

    private Pki root;
    private int plain;
    private int tls;
    private int proxy;
    private int mtlsProxy;

    @BeforeEach
    void listen() throws Exception {
        root = Pki.root("CN=Root");
        List<PemFiles> identities = List.of(
                root.issue("CN=localhost").write(folder.resolve("ec"), false),
                Pki.make(root, "CN=localhost", "RSA", 2048, 30, false).write(folder.resolve("rsa"), true));
        List<Integer> ports = backend.start(settings -> settings.listeners.addAll(List.of(
                        Listener.tls("127.0.0.1", 0, identities),
                        Listener.behindProxy("127.0.0.1", 0),
                        Listener.behindMtlsProxy("127.0.0.1", 0))))
                .ports();
        plain = ports.get(0);
        tls = ports.get(1);
        proxy = ports.get(2);
        mtlsProxy = ports.get(3);
        backend.register(Backend.ref("CP1"), 2, Backend.PASSWORD.getBytes(UTF_8));
        backend.register(Backend.ref("CP3"), 3, Backend.PASSWORD.getBytes(UTF_8));
        backend.register(new StationRef("acme", "CP3"), 3, new byte[1]);
        backend.store(
                new Key(TrustedRoots.partition("default"), TrustedRoots.SORT_KEY),
                new TrustedRoots("default", List.of(new TrustedRoots.Root("1", root.pem(), false, "Volt"))));
    }

    private SSLSocket connect(Pki client) throws Exception {
        return (SSLSocket) root.trusting(client).getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), tls);
    }

    private int knock(Pki client, String path, String... headers) throws Exception {
        try (RawStation station = new RawStation(connect(client), path, headers)) {
            return station.status();
        }
    }

    @Test
    void everySuiteThatOcppRequiresIsServedOnOnePort() throws Exception {
        for (String suite : List.of(
                "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
                "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
                "TLS_RSA_WITH_AES_128_GCM_SHA256",
                "TLS_RSA_WITH_AES_256_GCM_SHA384")) {
            SSLSocket socket = connect(null);
            socket.setEnabledCipherSuites(new String[] {suite});
            try (RawStation station = new RawStation(socket, "/ocpp/CP1", CP1)) {
                station.assertServed();
                assertThat(socket.getSession().getProtocol()).isEqualTo("TLSv1.2");
            }
        }
        assertThatThrownBy(() -> RawStation.knock(tls, "/ocpp/CP1", CP1)).isInstanceOf(IOException.class);
        assertThat(backend.incident(Cause.TLS_FAILED).count()).isOne();
    }

    @Test
    void renewedFilesAreServedWithoutDroppingAStation() throws Exception {
        try (RawStation station = new RawStation(connect(null), "/ocpp/CP1", CP1)) {
            Pki renewed = root.issue("CN=renewed");
            PemFiles files = renewed.write(folder.resolve("ec"), false);
            await().until(() -> {
                try (SSLSocket socket = connect(null)) {
                    return socket.getSession()
                            .getPeerCertificates()[0]
                            .equals(renewed.chain().get(0));
                }
            });
            station.assertServed();
            Files.writeString(files.chain(), root.issue("CN=other").pem());
            assertThatThrownBy(files::read).hasMessageEndingWith("The key is not the certificate's");
        }
    }

    @Test
    void profile3NeedsThisStationsValidCertificateFromATrustedRoot() throws Exception {
        Pki good = Pki.make(root, "CN=Intermediate", "EC", 256, 30, true).issue("CN=CP3,O=Volt");
        assertThat(knock(good, "/ocpp/CP3")).isEqualTo(101);
        assertThat(knock(good, "/t/acme/ocpp/CP3")).isEqualTo(401);
        assertThat(knock(null, "/ocpp/CP3", RawStation.basic("CP3", Backend.PASSWORD.getBytes(UTF_8))))
                .isEqualTo(401);
        Pki revoked = root.issue("CN=CP3,O=Volt");
        backend.store(
                new Key(
                        TrustedRoots.certificatesOf(Backend.ref("CP3")),
                        Certificates.id(revoked.chain().get(0))),
                new TrustedRoots.Standing(Instant.now()));
        Map<Pki, Cause> wrong = Map.of(
                revoked,
                Cause.CERTIFICATE_REVOKED,
                root.issue("CN=CP4,O=Volt"),
                Cause.CERTIFICATE_MISMATCH,
                root.issue("CN=CP3,O=Other"),
                Cause.CERTIFICATE_UNTRUSTED,
                root.issue("CN=CP4,O=Volt").issue("CN=CP3,O=Volt"),
                Cause.CERTIFICATE_UNTRUSTED,
                Pki.root("CN=CP3,O=Volt"),
                Cause.CERTIFICATE_UNTRUSTED,
                Pki.root("CN=Root").issue("CN=CP3,O=Volt"),
                Cause.CERTIFICATE_UNTRUSTED,
                Pki.make(root, "CN=CP3,O=Volt", "RSA", 1024, 30, false),
                Cause.CERTIFICATE_UNFIT,
                Pki.make(root, "CN=CP3,O=Volt", "EC", 256, -1, false),
                Cause.CERTIFICATE_EXPIRED);
        for (Map.Entry<Pki, Cause> client : wrong.entrySet()) {
            try (RawStation station = new RawStation(connect(client.getKey()), "/ocpp/CP3")) {
                assertThat(station.status()).isEqualTo(401);
                assertThat(station.body()).isEqualTo(client.getValue().description());
            }
        }
    }

    @Test
    void forwardedHeadersCountOnlyOnThePortOfTheirProxy() throws Exception {
        assertThat(RawStation.knock(plain, "/ocpp/CP1", CP1, HTTPS)).isEqualTo(401);
        assertThat(RawStation.knock(proxy, "/ocpp/CP1", CP1, HTTPS + ", http")).isEqualTo(401);
        assertThat(RawStation.knock(proxy, "/ocpp/CP1", CP1, HTTPS)).isEqualTo(101);

        String header = "X-Amzn-Mtls-Clientcert: "
                + root.issue("CN=CP3,O=Volt").pem().replace(" ", "%20").replace("\n", "%0A");
        assertThat(RawStation.knock(plain, "/ocpp/CP3", HTTPS, header)).isEqualTo(401);
        assertThat(knock(null, "/ocpp/CP3", HTTPS, header)).isEqualTo(401);
        assertThat(RawStation.knock(proxy, "/ocpp/CP3", HTTPS, header)).isEqualTo(401);
        assertThat(RawStation.knock(mtlsProxy, "/ocpp/CP3", HTTPS, header, header))
                .isEqualTo(401);
        assertThat(RawStation.knock(mtlsProxy, "/ocpp/CP3", HTTPS, header)).isEqualTo(101);
    }
}
