package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsEnvironment;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls every function with an event that does nothing. Lambda deletes a Java snapshot after 14 days without a call, and
 * calls fail while it makes another.
 */
public final class KeepWarmFunction implements RequestHandler<Map<String, List<String>>, Void> {
    /** The alias that has a function's snapshot. */
    public static final String ALIAS = "live";

    /** The field of the schedule's event that lists the functions by name. */
    public static final String FUNCTIONS = "functions";

    private static final Logger LOG = LoggerFactory.getLogger(KeepWarmFunction.class);

    private final LambdaApi lambda;

    public KeepWarmFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    /** @param clock which every entry point takes */
    public KeepWarmFunction(Map<String, String> variables, Clock clock) {
        lambda = new LambdaApi(new AwsEnvironment(variables));
    }

    /** One failure spares no other function its call, and Lambda repeats the run. */
    @Override
    public @Nullable Void handleRequest(Map<String, List<String>> event, Context context) {

        List<String> missed = new ArrayList<>();
        for (String function : event.getOrDefault(FUNCTIONS, List.of())) {
            try {
                lambda.invokeLater(function, ALIAS, Map.of("keepWarm", true));
            } catch (UnavailableException e) {
                LOG.warn("{} was not called: {}", function, e.getMessage());
                missed.add(function);
            }
        }
        if (!missed.isEmpty()) {
            throw new UnavailableException("Could not call " + missed);
        }
        return null;
    }
}
