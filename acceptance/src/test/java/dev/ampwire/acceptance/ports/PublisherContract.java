package dev.ampwire.acceptance.ports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.local.broker.BrokerClient;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Property;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What every {@link Publisher} does. */
interface PublisherContract {
    Publisher publisher();

    /** The same broker, for a subscriber. */
    Broker broker();

    @Test
    default void topicBytesAndPropertiesArriveUnchanged() {
        byte[] payload = new byte[Packing.PART_BYTES];
        new Random(1).nextBytes(payload);
        List<Message> sent = List.of(
                new Message(
                        "ocpp@a/C P%2F1?&=/dn/request/Reset/..",
                        payload, Map.of(Property.PART, "1", Property.CONNECTION, "\"x\" é")),
                new Message("ocpp/-/dn/presence/lease/1", new byte[0]));
        List<Message> received = new CopyOnWriteArrayList<>();
        try (BrokerClient subscriber = new BrokerClient(broker())) {
            subscriber.connect();
            subscriber.subscribe("+/+/dn/#", received::add);
            publisher().publish(sent);
            Waits.eventually().until(() -> received.size() == sent.size());
        }
        received.sort(Comparator.comparing(Message::topic).reversed());
        for (int i = 0; i < sent.size(); i++) {
            assertThat(received.get(i).topic()).isEqualTo(sent.get(i).topic());
            assertThat(received.get(i).payload()).isEqualTo(sent.get(i).payload());
            assertThat(received.get(i).properties()).isEqualTo(sent.get(i).properties());
        }
    }

    @Test
    default void whatIotCoreWouldRefuseIsRefused() {
        for (Message message : List.of(
                new Message("ocpp/a/dn/request/Reset/1", new byte[Message.MAX_PAYLOAD_BYTES + 1]),
                new Message("a/b/c/d/e/f/g/h/i", new byte[0]),
                new Message("x".repeat(257), new byte[0]),
                new Message("ocpp/+/dn", new byte[0]))) {
            assertThatThrownBy(() -> publisher().publish(List.of(message)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }
}
