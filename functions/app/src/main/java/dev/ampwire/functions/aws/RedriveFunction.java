package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Pending;
import java.time.Clock;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;

/** Runs the stream's function again on the changes that were set aside, oldest first. An operator invokes it. */
public final class RedriveFunction implements RequestHandler<Object, Map<String, Object>> {
    private static final long RESERVE_MILLIS = 60_000;

    private final LambdaHost host;
    private final Function<Change, Pending> handler;
    private final FailedChanges failed;

    public RedriveFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public RedriveFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        handler = host.function(FunctionSpec.OnStream.class).handler().apply(host.backend());
        failed = host.failedChanges();
    }

    /** Counts the objects that were redriven and removed, and those that failed again and stay. */
    @Override
    public Map<String, Object> handleRequest(Object event, Context context) {
        int redriven = 0;
        int failedAgain = 0;
        Iterator<String> keys = failed.keys().iterator();
        while (keys.hasNext() && context.getRemainingTimeInMillis() > RESERVE_MILLIS) {
            String key = keys.next();
            try {
                failed.read(key)
                        .entries()
                        .forEach(entry -> handler.apply(entry.change()).await());
                failed.remove(key);
                redriven++;
            } catch (RuntimeException e) {
                host.failed(context, "The redrive of " + key, e);
                failedAgain++;
            }
        }
        return Map.of("redriven", redriven, "failed", failedAgain, "more", keys.hasNext());
    }
}
