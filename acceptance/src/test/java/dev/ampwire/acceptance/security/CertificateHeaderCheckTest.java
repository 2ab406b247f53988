package dev.ampwire.acceptance.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.security.PassthroughListener.ClientsHeader;
import dev.ampwire.model.trust.Certificates;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code ampwire check} behind load balancers that treat a client's own certificate header in different ways. */
@Tag("slow")
class CertificateHeaderCheckTest {
    private static final String PASSWORD = "for-tests";
    private static ServeProcess serve;
    private static SSLContext tls;
    private static Path trustStore;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Identity balancer = Identity.of("localhost");
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "balancer",
                balancer.keys().getPrivate(),
                PASSWORD.toCharArray(),
                Certificates.parse(balancer.certify(balancer, 100)).toArray(X509Certificate[]::new));
        trustStore = folder.resolve("trusted.p12");
        try (OutputStream out = Files.newOutputStream(trustStore)) {
            store.store(out, PASSWORD.toCharArray());
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD.toCharArray());
        tls = SSLContext.getInstance("TLS");
        // In passthrough mode a balancer takes any client's certificate.
        tls.init(keys.getKeyManagers(), InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
        List<String> flags = new ArrayList<>(List.of("--proxy-port=0", "--mtls-proxy-port=0"));
        flags.addAll(ServeProcess.FOR_RSA);
        serve = new ServeProcess(flags.toArray(String[]::new));
    }

    @AfterAll
    static void stop() {
        serve.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mTLS proxy | DROPPED                    | 0 | ok      Refuse a certificate that is only claimed
        mTLS proxy | KEPT_WITHOUT_A_CERTIFICATE | 1 | NOT SAFE HERE: a client with no certificate
        mTLS proxy | KEPT_WITH_A_CERTIFICATE    | 1 | NOT SAFE HERE: a client with a certificate of its own
        mTLS proxy | REFUSED                    | 1 | was refused for another reason: 400
        Proxy      | DROPPED                    | 1 | Could not tell, because even with its certificate
        """)
    void onlyABalancerThatDropsTheHeaderPasses(String port, ClientsHeader habit, int exitCode, String text)
            throws IOException {
        try (PassthroughListener listener = new PassthroughListener(tls, printedPort(port), habit)) {
            ProcessBuilder check = ServeProcess.command(
                    List.of("check", "--api", serve.apiUrl(), "--client-certificate-url", listener.url() + "/ocpp"));
            check.command()
                    .addAll(
                            1,
                            List.of(
                                    "-Djavax.net.ssl.trustStore=" + trustStore,
                                    "-Djavax.net.ssl.trustStorePassword=" + PASSWORD));
            Process process = check.start();
            String report = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(report).contains(text);
            assertThat(Waits.result(process.onExit()).exitValue()).isEqualTo(exitCode);
        }
        Api api = new Api(serve.apiUrl(), serve.adminKey());
        Waits.eventually().untilAsserted(() -> {
            assertThat(api.list("/stations")).isEmpty();
            assertThat(api.list("/tokens")).isEmpty();
            assertThat(api.list("/refused-stations")).isEmpty();
        });
    }

    private static int printedPort(String label) {
        return Integer.parseInt(Pattern.compile(label + " +127\\.0\\.0\\.1:(\\d+)")
                .matcher(serve.log())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }
}
