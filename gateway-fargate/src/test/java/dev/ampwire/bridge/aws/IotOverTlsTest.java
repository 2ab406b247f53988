package dev.ampwire.bridge.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import dev.ampwire.bridge.Pki;
import dev.ampwire.bridge.broker.BrokerLinkPool;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The rig's broker has no TLS, and the MQTT client builds another pipeline with it. */
class IotOverTlsTest {
    @Test
    void thePresignedQueryArrivesAsItWasSigned() throws Exception {
        Pki root = Pki.root("CN=root");
        EventLoopGroup loops = new NioEventLoopGroup(1);
        try (ServerSocket server = root.trusting(root.issue("CN=broker"))
                .getServerSocketFactory()
                .createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            IotBroker broker = new IotBroker(
                    new AwsEnvironment(Map.of(
                            Variable.IOT_ENDPOINT.key(),
                            "127.0.0.1:" + server.getLocalPort(),
                            "AWS_REGION",
                            "eu-west-1",
                            "AWS_ACCESS_KEY_ID",
                            "ASIAEXAMPLE",
                            "AWS_SECRET_ACCESS_KEY",
                            "secret",
                            "AWS_SESSION_TOKEN",
                            "to+ken/==")),
                    Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
            EventLoop loop = broker.adapt(loops.next());
            var unused = broker.configure(Mqtt5Client.builder())
                    .sslConfig()
                    .trustManagerFactory(InsecureTrustManagerFactory.INSTANCE)
                    .hostnameVerifier((name, session) -> true)
                    .applySslConfig()
                    .executorConfig(MqttClientExecutorConfig.builder()
                            .nettyExecutor(new BrokerLinkPool.OneLoop(loop))
                            .build())
                    .buildAsync()
                    .connect();
            try (Socket client = server.accept()) {
                assertThat(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine())
                        .isEqualTo("GET /mqtt?" + broker.presignedUrl().getRawQuery() + " HTTP/1.1")
                        .contains("to%2Bken%2F%3D%3D");
            }
        } finally {
            loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
        }
    }
}
