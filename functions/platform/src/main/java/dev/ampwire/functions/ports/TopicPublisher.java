package dev.ampwire.functions.ports;

import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Pending;

/** Publishes payloads of any size on this deployment's topics. */
public record TopicPublisher(Publisher broker, Topics topics) {
    public void publish(Message message) {
        broker.publish(Packing.pack(message));
    }

    public void publish(StationTopic topic, Object payload) {
        publish(new Message(topics.name(topic), Json.bytes(payload)));
    }

    /** Does not wait for the broker. */
    public Pending begin(String topic, byte[] payload) {
        return broker.begin(Packing.pack(new Message(topic, payload)));
    }
}
