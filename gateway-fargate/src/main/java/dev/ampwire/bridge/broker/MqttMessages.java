package dev.ampwire.bridge.broker;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperties;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserPropertiesBuilder;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperty;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;

/** Converts between a {@link Message} and the MQTT client's form of it. */
public final class MqttMessages {
    private MqttMessages() {}

    public static Mqtt5Publish write(Message message) {
        Mqtt5UserPropertiesBuilder properties = Mqtt5UserProperties.builder();
        for (Map.Entry<Property, String> property : message.properties().entrySet()) {
            properties = properties.add(property.getKey().key(), property.getValue());
        }
        return Mqtt5Publish.builder()
                .topic(message.topic())
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(ByteBuffer.wrap(message.payload()))
                .userProperties(properties.build())
                .build();
    }

    public static Message read(Mqtt5Publish publish) {
        Map<Property, String> properties = new EnumMap<>(Property.class);
        for (Mqtt5UserProperty property : publish.getUserProperties().asList()) {
            Property.of(property.getName().toString())
                    .ifPresent(
                            known -> properties.put(known, property.getValue().toString()));
        }
        return new Message(publish.getTopic().toString(), publish.getPayloadAsBytes(), properties);
    }
}
