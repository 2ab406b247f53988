package dev.ampwire.local.broker;

import com.hivemq.extension.sdk.api.interceptor.publish.PublishOutboundInterceptor;
import com.hivemq.extension.sdk.api.interceptor.publish.parameter.PublishOutboundInput;
import com.hivemq.extension.sdk.api.interceptor.publish.parameter.PublishOutboundOutput;
import com.hivemq.extension.sdk.api.packets.publish.PublishPacket;
import dev.ampwire.model.secrets.SecretScanner;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Topics;
import java.nio.ByteBuffer;

/** Masks the secrets in the copy of a command that goes to an API key's subscription. Integrators cannot seal theirs. */
record CommandMasking(Topics topics) implements PublishOutboundInterceptor {
    @Override
    public void onOutboundPublish(PublishOutboundInput input, PublishOutboundOutput output) {
        PublishPacket packet = input.getPublishPacket();
        boolean isCommand = topics.parse(packet.getTopic())
                .filter(topic -> topic.direction() != Direction.UP && topic.type() == MessageType.REQUEST)
                .isPresent();
        boolean isGzipped =
                packet.getUserProperties().getFirst(Property.ENCODING.key()).isPresent();
        if (isCommand && !isGzipped) {
            packet.getPayload().ifPresent(buffer -> {
                byte[] payload = new byte[buffer.remaining()];
                buffer.duplicate().get(payload);
                output.getPublishPacket().setPayload(ByteBuffer.wrap(SecretScanner.masked(payload)));
            });
        }
    }
}
