package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.functions.catalogue.FunctionSpec;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a function on its schedule. */
public final class ScheduleFunction implements RequestHandler<Object, Void> {
    private final LambdaHost host;
    private final Runnable handler;

    public ScheduleFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public ScheduleFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        FunctionSpec.OnSchedule function = host.function(FunctionSpec.OnSchedule.class);
        handler = function.handler().apply(host.backend());
        host.prime(function);
    }

    @Override
    public @Nullable Void handleRequest(Object event, Context context) {
        try {
            handler.run();
            return null;
        } catch (RuntimeException e) {
            host.failed("A scheduled run", e);
            throw e;
        }
    }
}
