package dev.ampwire.local.broker;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.broker.MqttMessages;
import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.UnavailableException;
import io.reactivex.schedulers.Schedulers;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** An MQTT client that subscribes, for the topics that integrators can publish to. */
public final class BrokerClient implements AutoCloseable {
    private static final long TIMEOUT_SECONDS = 10;

    private final Mqtt5AsyncClient client;

    public BrokerClient(Broker broker) {
        Mqtt5ClientBuilder builder = MqttClient.builder()
                .useMqttVersion5()
                .identifier("ampwire-functions-" + UUID.randomUUID())
                // Nothing that is called back here blocks, so it need not leave the connection's thread.
                .executorConfig(MqttClientExecutorConfig.builder()
                        .applicationScheduler(Schedulers.from(Runnable::run))
                        .build())
                .automaticReconnectWithDefaultConfig();
        client = broker.configure(builder).buildAsync();
    }

    public void connect() {
        await(client.connect().orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    }

    /** The consumer runs on the connection's thread, so it must not block. */
    public void subscribe(String filter, Consumer<Message> consumer) {
        await(client.subscribeWith()
                .topicFilter(filter)
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(publish -> consumer.accept(MqttMessages.read(publish)))
                .executor(Runnable::run)
                .send()
                .orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    }

    @Override
    public void close() {
        client.disconnect().exceptionally(alreadyGone -> null).join();
    }

    private static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw new UnavailableException("The broker cannot be reached: " + e.getCause(), e);
        }
    }
}
