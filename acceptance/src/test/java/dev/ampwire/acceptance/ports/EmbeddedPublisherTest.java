package dev.ampwire.acceptance.ports;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.listen.HeldPort;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.local.broker.BrokerAuthenticator;
import dev.ampwire.local.broker.EmbeddedBroker;
import dev.ampwire.model.topics.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class EmbeddedPublisherTest implements PublisherContract {
    private static Broker address;
    private static EmbeddedBroker embedded;

    @BeforeAll
    static void start() throws IOException {
        try (HeldPort port = HeldPort.onLoopback(0)) {
            embedded = new EmbeddedBroker(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), port.number()),
                    ServeProcess.newFolder().resolve("broker"),
                    new BrokerAuthenticator("own", Topics.DEFAULT, key -> Optional.empty()));
            address = Broker.tcp("127.0.0.1", port.number(), "ampwire", "own");
        }
    }

    @AfterAll
    static void stop() throws Exception {
        embedded.close();
    }

    @Override
    public Publisher publisher() {
        return embedded.publisher();
    }

    @Override
    public Broker broker() {
        return address;
    }
}
