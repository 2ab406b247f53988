package dev.ampwire.local.broker;

import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.model.topics.Message;
import dev.ampwire.sqlite.threads.CoreLimitedExecutor;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Publishes from inside the embedded broker, as IoT Core's data plane does, once the caller's writes are durable. */
record EmbeddedPublisher(BrokerInternals broker) implements Publisher {
    private static final long TIMEOUT_SECONDS = 10;

    @Override
    public void publish(List<Message> messages) {
        begin(messages).await();
    }

    @Override
    public Pending begin(List<Message> messages) {
        messages.forEach(Message::checked);
        Pending all = Pending.DONE;
        for (Message message : messages) {
            CompletableFuture<Boolean> taken = new CompletableFuture<>();
            UnitOfWork.whenDurable(() -> broker.publish(message, taken));
            all = all.and(() -> await(taken));
        }
        return all;
    }

    private static void await(CompletableFuture<Boolean> taken) {
        UnitOfWork.catchUp();
        try {
            CoreLimitedExecutor.await(taken.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS));
        } catch (CompletionException e) {
            throw new UnavailableException("The broker did not take a message: " + e.getCause(), e);
        }
    }
}
