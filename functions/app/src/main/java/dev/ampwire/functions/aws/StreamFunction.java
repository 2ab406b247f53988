package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.BegunCalls;
import dev.ampwire.storage.aws.Metric;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs a function on the table's stream, in order for each item and for all items at once.
 *
 * <p>Lambda has one retry policy for every failure, and it is set to outlast an outage. A record that fails for another
 * reason would block its shard for as long, so this function sets it aside itself.
 */
public final class StreamFunction implements RequestHandler<DynamodbEvent, StreamsEventResponse> {
    private final LambdaHost host;
    private final Function<Change, Pending> handler;
    private final FailedChanges failed;

    public StreamFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public StreamFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        FunctionSpec.OnStream function = host.function(FunctionSpec.OnStream.class);
        handler = function.handler().apply(host.backend());
        failed = host.failedChanges();
        host.prime(function);
    }

    /** Lambda resumes at the earliest of the records that are reported. */
    @Override
    public StreamsEventResponse handleRequest(DynamodbEvent event, Context context) {
        return new StreamsEventResponse(AwsCalls.together(StreamBatch.of(event).byItem(), this::firstPutOff).stream()
                .flatMap(Optional::stream)
                .map(entry ->
                        new StreamsEventResponse.BatchItemFailure(entry.images().sequenceNumber()))
                .toList());
    }

    private Optional<StreamBatch.Entry> firstPutOff(List<StreamBatch.Entry> changes) {
        for (StreamBatch.Entry entry : changes) {
            try {
                handle(entry);
            } catch (UnavailableException e) {
                host.failed("The change " + entry.id(), e);
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private void handle(StreamBatch.Entry entry) {
        try {
            BegunCalls.awaitAllOf(() -> handler.apply(entry.change()).await());
        } catch (UnavailableException outage) {
            throw outage;
        } catch (RuntimeException fault) {
            host.failed("The change " + entry.id(), fault);
            failed.keep(entry);
            host.report(Metric.CHANGES_SET_ASIDE, 1);
        }
    }
}
