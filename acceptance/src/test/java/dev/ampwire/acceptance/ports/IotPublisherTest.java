package dev.ampwire.acceptance.ports;

import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.functions.aws.IotPublisher;
import dev.ampwire.functions.ports.Publisher;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated(Emulated.SHARED)
class IotPublisherTest implements PublisherContract {
    @Override
    public Publisher publisher() {
        return new IotPublisher(Emulated.onRig());
    }

    @Override
    public Broker broker() {
        return Broker.tcp("127.0.0.1", Emulated.CLOUD.openMqttToAll(), "any", "any");
    }
}
