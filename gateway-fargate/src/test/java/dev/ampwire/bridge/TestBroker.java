package dev.ampwire.bridge;

import com.hivemq.embedded.EmbeddedHiveMQ;
import dev.ampwire.bridge.listen.HeldPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One real broker for all tests of the module. */
public final class TestBroker {
    public static final int PORT = start();

    private TestBroker() {}

    private static int start() {
        try (HeldPort port = HeldPort.onLoopback(0)) {
            Path home = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "broker");
            Files.writeString(home.resolve("config.xml"), """
                <hivemq>
                  <listeners>
                    <tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener>
                  </listeners>
                  <mqtt><packets><max-packet-size>131072</max-packet-size></packets></mqtt>
                  <persistence><mode>in-memory</mode></persistence>
                  <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
                </hivemq>\
                """.formatted(port.number()));
            com.hivemq.configuration.service.InternalConfigurations.AUTH_DENY_UNAUTHENTICATED_CONNECTIONS.set(false);
            EmbeddedHiveMQ.builder()
                    .withConfigurationFolder(home)
                    .withDataFolder(home.resolve("data"))
                    .withExtensionsFolder(Files.createDirectory(home.resolve("extensions")))
                    .withoutLoggingBootstrap()
                    .build()
                    .start()
                    .join();
            return port.number();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
