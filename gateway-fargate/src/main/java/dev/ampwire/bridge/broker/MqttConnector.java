package dev.ampwire.bridge.broker;

import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5RxClient;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Makes MQTT connections. Each has a new client, so that credentials are fresh and no id evicts another. */
record MqttConnector(Broker broker, MqttClientExecutorConfig threads, Executor blocking) {
    private static final int KEEP_ALIVE_SECONDS = 30;

    /** @param lost is told, on the event loop, when the connection ends or cannot be made */
    CompletableFuture<Mqtt5RxClient> connect(Consumer<Throwable> lost) {
        return CompletableFuture.completedFuture(Mqtt5Client.builder())
                .thenApplyAsync(
                        client -> broker.configure(client.identifier("ampwire-" + UUID.randomUUID()))
                                .executorConfig(threads)
                                .addDisconnectedListener(context -> lost.accept(context.getCause()))
                                .buildAsync(),
                        blocking)
                .thenCompose(client -> client.connectWith()
                        .keepAlive(KEEP_ALIVE_SECONDS)
                        // No topic is used twice, so aliases would only cost time.
                        .restrictions()
                        .sendTopicAliasMaximum(0)
                        .applyRestrictions()
                        .send()
                        .thenApply(accepted -> client.toRx()));
    }
}
