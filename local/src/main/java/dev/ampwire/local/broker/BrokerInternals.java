package dev.ampwire.local.broker;

import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.inject.Injector;
import com.hivemq.bootstrap.ClientConnection;
import com.hivemq.bootstrap.netty.ChannelHandlerNames;
import com.hivemq.configuration.HivemqId;
import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.hivemq.mqtt.handler.publish.PublishReturnCode;
import com.hivemq.mqtt.message.QoS;
import com.hivemq.mqtt.message.mqtt5.Mqtt5UserProperties;
import com.hivemq.mqtt.message.mqtt5.MqttUserProperty;
import com.hivemq.mqtt.message.publish.PUBLISH;
import com.hivemq.mqtt.message.publish.PUBLISHFactory;
import com.hivemq.mqtt.services.InternalPublishService;
import com.hivemq.persistence.connection.ConnectionPersistence;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.flush.FlushConsolidationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that reaches past HiveMQ's extension API. That API can do the same, but passes each message through two pools of
 * threads, which costs more than answering a call. The publisher's contract test holds this to HiveMQ's version.
 */
final class BrokerInternals {
    private static final int WRITES_PER_FLUSH = 256;

    /** To one client, unless it asks for fewer. HiveMQ's 50 would cap the replies to a connection's thousand stations. */
    private static final int UNACKNOWLEDGED = 200;

    static {
        InternalConfigurations.MAX_INFLIGHT_WINDOW_SIZE_MESSAGES = UNACKNOWLEDGED;
    }

    private final InternalPublishService publishing;
    private final ConnectionPersistence connections;
    private final String brokerId;
    private final ExecutorService sameThread = MoreExecutors.newDirectExecutorService();

    BrokerInternals(EmbeddedHiveMQ started) {
        Injector injector = injectorOf(started);
        publishing = injector.getInstance(InternalPublishService.class);
        connections = injector.getInstance(ConnectionPersistence.class);
        brokerId = injector.getInstance(HivemqId.class).get();
    }

    /** Publishes at QoS 1, without blocking, and completes the future when every subscriber's queue has the message. */
    void publish(Message message, CompletableFuture<Boolean> taken) {
        ImmutableList.Builder<MqttUserProperty> properties = ImmutableList.builder();
        message.properties().forEach((name, value) -> properties.add(MqttUserProperty.of(name.key(), value)));
        PUBLISH publish = new PUBLISHFactory.Mqtt5Builder()
                .withHivemqId(brokerId)
                .withTopic(message.topic())
                .withQoS(QoS.AT_LEAST_ONCE)
                .withOnwardQos(QoS.AT_LEAST_ONCE)
                .withMessageExpiryInterval(PUBLISH.MESSAGE_EXPIRY_INTERVAL_NOT_SET)
                .withPayload(message.payload())
                .withUserProperties(Mqtt5UserProperties.of(properties.build()))
                .build();
        Futures.addCallback(publishing.publish(publish, sameThread, null), new Outcome(taken), sameThread);
    }

    /** Gives the consumer all that a client publishes, on the connection's thread and after its subscribers have it. */
    void follow(String clientId, Consumer<List<Message>> consumer) {
        ClientConnection connection = connections.get(clientId);
        if (connection != null) {
            connection
                    .getChannel()
                    .pipeline()
                    // HiveMQ flushes each acknowledgement by itself.
                    .addFirst(new FlushConsolidationHandler(WRITES_PER_FLUSH, true))
                    .addAfter(ChannelHandlerNames.MQTT_MESSAGE_BARRIER, null, new Tap(consumer));
        }
    }

    private static Injector injectorOf(EmbeddedHiveMQ started) {
        try {
            Method getter = started.getClass().getDeclaredMethod("getInjector");
            getter.setAccessible(true);
            return (Injector) getter.invoke(started);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This HiveMQ is not the version that Ampwire was built with", e);
        }
    }

    private record Outcome(CompletableFuture<Boolean> taken) implements FutureCallback<PublishReturnCode> {
        @Override
        public void onSuccess(@Nullable PublishReturnCode code) {
            if (code == PublishReturnCode.FAILED) {
                onFailure(new IllegalStateException("The broker could not queue a message"));
            } else {
                taken.complete(true);
            }
        }

        @Override
        public void onFailure(Throwable cause) {
            taken.completeExceptionally(cause);
        }
    }

    private static final class Tap extends ChannelInboundHandlerAdapter {
        private final Consumer<List<Message>> consumer;
        private List<Message> read = new ArrayList<>();

        Tap(Consumer<List<Message>> consumer) {
            this.consumer = consumer;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object packet) {
            if (packet instanceof PUBLISH publish) {
                Map<Property, String> properties = new EnumMap<>(Property.class);
                for (MqttUserProperty property : publish.getUserProperties().asList()) {
                    Property.of(property.getName()).ifPresent(known -> properties.put(known, property.getValue()));
                }
                read.add(new Message(publish.getTopic(), publish.getPayload(), properties));
            }
            context.fireChannelRead(packet);
        }

        /** The broker distributes a message in a task of the event loop, so this task comes after that. */
        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            if (!read.isEmpty()) {
                List<Message> messages = read;
                read = new ArrayList<>();
                context.executor().execute(() -> consumer.accept(messages));
            }
            context.fireChannelReadComplete();
        }
    }
}
