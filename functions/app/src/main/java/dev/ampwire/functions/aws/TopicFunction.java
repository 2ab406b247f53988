package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.functions.calls.MessageAssembler;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.aws.BegunCalls;
import dev.ampwire.storage.aws.Metric;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a function that an IoT rule invokes. A failure is thrown on, for Lambda to retry and then set aside. */
public final class TopicFunction implements RequestHandler<RuleEvent, Void> {
    private final LambdaHost host;
    private final Topics topics;
    private final FunctionSpec.OnTopic function;
    private final Consumer<Message> handler;

    public TopicFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public TopicFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        function = host.function(FunctionSpec.OnTopic.class);
        Backend backend = host.backend();
        topics = backend.topics();
        handler = function.handler().apply(backend);
        host.prime(function);
    }

    @Override
    public @Nullable Void handleRequest(RuleEvent event, Context context) {
        event.message().ifPresent(this::handle);
        return null;
    }

    private void handle(Message message) {
        try {
            BegunCalls.awaitAllOf(() -> handler.accept(message));
        } catch (RuntimeException e) {
            topics.parse(message.topic())
                    .ifPresent(topic -> MessageAssembler.logged(topic, () -> host.failed(function.name(), e)));
            throw e;
        }
        if (function.answersAction()) {
            message.property(Property.RECEIVED_AT)
                    .map(receivedAt -> Duration.between(Instant.parse(receivedAt), host.now()))
                    .ifPresent(latency -> host.report(Metric.CALL_LATENCY, Math.max(0, latency.toMillis())));
        }
    }
}
