package dev.ampwire.functions.aws;

import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.storage.aws.AwsCalls;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a function on the delay queue. A batch is worked all at once, so that a slow host delays no other. */
public final class QueueFunction implements RequestHandler<SQSEvent, SQSBatchResponse> {
    /** Kept back to answer in, so that one call that hangs does not fail the others of its batch. */
    private static final long RESERVE_MILLIS = 2000;

    private final LambdaHost host;
    private final Consumer<String> handler;

    public QueueFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public QueueFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        FunctionSpec.OnQueue function = host.function(FunctionSpec.OnQueue.class);
        handler = function.handler().apply(host.backend());
        host.prime(function);
    }

    @Override
    public SQSBatchResponse handleRequest(SQSEvent event, Context context) {
        List<SQSEvent.SQSMessage> messages = requireNonNullElse(event.getRecords(), List.of());
        long patience = context.getRemainingTimeInMillis() - RESERVE_MILLIS;
        List<CompletableFuture<Boolean>> outcomes = messages.stream()
                .map(message ->
                        AwsCalls.start(() -> handle(message)).completeOnTimeout(false, patience, TimeUnit.MILLISECONDS))
                .toList();
        return new SQSBatchResponse(IntStream.range(0, messages.size())
                .filter(i -> !outcomes.get(i).join())
                .mapToObj(i ->
                        new SQSBatchResponse.BatchItemFailure(messages.get(i).getMessageId()))
                .toList());
    }

    private boolean handle(SQSEvent.SQSMessage message) {
        try {
            handler.accept(message.getBody());
            return true;
        } catch (RuntimeException e) {
            host.failed("The queued message " + message.getMessageId(), e);
            return false;
        }
    }
}
