package dev.ampwire.local.broker;

import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.model.topics.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/** HiveMQ Community Edition in this process. It keeps nothing on disk: what must last is in the table. */
public final class EmbeddedBroker implements AutoCloseable {
    /** IoT Core's payload limit, and room for the topic and user properties. */
    private static final int MAX_PACKET_BYTES = Message.MAX_PAYLOAD_BYTES + 8 * 1024;

    private static final String CONFIG = """
        <hivemq>
          <listeners><tcp-listener><port>%d</port><bind-address>%s</bind-address></tcp-listener></listeners>
          <mqtt>
            <queued-messages><max-queue-size>100000</max-queue-size><strategy>discard-oldest</strategy></queued-messages>
            <retained-messages><enabled>false</enabled></retained-messages>
            <quality-of-service><max-qos>1</max-qos></quality-of-service>
            <session-expiry><max-interval>3600</max-interval></session-expiry>
            <packets><max-packet-size>%d</max-packet-size></packets>
            <receive-maximum><server-receive-maximum>1024</server-receive-maximum></receive-maximum>
          </mqtt>
          <restrictions><max-client-id-length>128</max-client-id-length><max-topic-length>%d</max-topic-length></restrictions>
          <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
          <persistence><mode>in-memory</mode></persistence>
        </hivemq>
        """;

    private final EmbeddedHiveMQ hiveMq;
    private final BrokerAuthenticator authenticator;
    private final BrokerInternals internals;

    /**
     * @param address with a port that is free
     * @param folder for its configuration
     * @param authenticator decides who may connect, and to what
     */
    public EmbeddedBroker(InetSocketAddress address, Path folder, BrokerAuthenticator authenticator)
            throws IOException {
        this.authenticator = authenticator;
        Files.createDirectories(folder.resolve("extensions"));
        Files.writeString(
                folder.resolve("config.xml"),
                CONFIG.formatted(
                        address.getPort(),
                        address.getAddress().getHostAddress(),
                        MAX_PACKET_BYTES,
                        Message.MAX_TOPIC_BYTES));
        hiveMq = EmbeddedHiveMQ.builder()
                .withConfigurationFolder(folder)
                .withDataFolder(folder)
                .withExtensionsFolder(folder.resolve("extensions"))
                .withEmbeddedExtension(EmbeddedExtension.builder()
                        .withId("ampwire")
                        .withName("Ampwire")
                        .withVersion("1")
                        .withExtensionMain(authenticator)
                        .build())
                .withoutLoggingBootstrap()
                .build();
        hiveMq.start().join();
        internals = new BrokerInternals(hiveMq);
    }

    public Publisher publisher() {
        return new EmbeddedPublisher(internals);
    }

    /** Gives the consumer all that is published by those of this process's clients that connect from now on. */
    void followOwnClients(Consumer<List<Message>> consumer) {
        authenticator.onOwnClient(clientId -> internals.follow(clientId, consumer));
    }

    @Override
    public void close() throws ExecutionException, InterruptedException {
        hiveMq.close();
    }
}
