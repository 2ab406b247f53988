package dev.ampwire.local.broker;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.broker.MqttMessages;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.model.topics.Message;
import dev.ampwire.sqlite.threads.BatchingQueue;
import dev.ampwire.sqlite.threads.CoreLimitedExecutor;
import dev.ampwire.sqlite.threads.Threads;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import io.reactivex.Completable;
import io.reactivex.Flowable;
import io.reactivex.schedulers.Schedulers;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The functions' connection to the embedded broker: the publisher, and what stands in for IoT rules. */
public final class BrokerClient implements Publisher, AutoCloseable {
    private static final long TIMEOUT_SECONDS = 10;
    private static final int MAX_GATHER_MILLIS = 10;

    private final Mqtt5AsyncClient client;

    private final BatchingQueue<PendingPublishes> outgoing;
    private final Thread sender;

    private record PendingPublishes(List<Mqtt5Publish> publishes, CompletableFuture<Boolean> taken) {}

    public BrokerClient(Broker broker) {
        this(broker, () -> false);
    }

    public BrokerClient(Broker broker, BooleanSupplier moreIsComing) {
        Mqtt5ClientBuilder builder = MqttClient.builder()
                .useMqttVersion5()
                .identifier("ampwire-functions-" + UUID.randomUUID())
                // Nothing that is called back here blocks, so it need not leave the connection's thread.
                .executorConfig(MqttClientExecutorConfig.builder()
                        .applicationScheduler(Schedulers.from(Runnable::run))
                        .build())
                .automaticReconnectWithDefaultConfig();
        client = broker.configure(builder).buildAsync();
        outgoing = new BatchingQueue<>(moreIsComing, MAX_GATHER_MILLIS);
        sender = Threads.start("publisher", this::sendUntilClosed);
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
    public void publish(List<Message> messages) {
        begin(messages).await();
    }

    @Override
    public Pending begin(List<Message> messages) {
        PendingPublishes pending = new PendingPublishes(
                messages.stream()
                        .map(message -> MqttMessages.write(message.checked()))
                        .toList(),
                new CompletableFuture<>());
        outgoing.add(pending);
        if (!sender.isAlive()) {
            pending.taken().completeExceptionally(new UnavailableException("Ampwire is stopping"));
        }
        return () -> await(pending.taken());
    }

    @Override
    public void close() {
        sender.interrupt();
        client.disconnect().exceptionally(alreadyGone -> null).join();
    }

    private void sendUntilClosed() {
        try {
            while (true) {
                send(outgoing.take());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** A batch is one write to the socket, and succeeds or fails as a whole. */
    private void send(List<PendingPublishes> batch) {
        var unused = client.toRx()
                .publish(Flowable.fromIterable(batch).flatMapIterable(PendingPublishes::publishes))
                .flatMapCompletable(
                        result -> result.getError().map(Completable::error).orElse(Completable.complete()))
                .timeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .subscribe(
                        () -> batch.forEach(pending -> pending.taken().complete(true)),
                        failure -> batch.forEach(pending -> pending.taken().completeExceptionally(failure)));
    }

    private static <T> T await(CompletableFuture<T> result) {
        try {
            return CoreLimitedExecutor.await(result);
        } catch (CompletionException e) {
            throw new UnavailableException("The broker cannot be reached: " + e.getCause(), e);
        }
    }
}
