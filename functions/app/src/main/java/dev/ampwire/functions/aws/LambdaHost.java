package dev.ampwire.functions.aws;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.model.Json;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.Metric;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.Variable;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.crac.Context;
import org.crac.Core;
import org.crac.Resource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a Lambda entry point has of its deployment: its function from the catalogue, a backend, and metrics. */
final class LambdaHost {
    private static final Logger LOG = LoggerFactory.getLogger(LambdaHost.class);

    /** Prints each line as it is. Lambda's own logger would wrap it in JSON, where CloudWatch finds no metric. */
    private static final Logger METRICS = LoggerFactory.getLogger("metrics");

    private final AwsEnvironment aws;
    private final Clock clock;
    private final String stage;
    private final Settings settings;

    /** The runtime holds its hooks weakly. */
    private final List<Resource> hooks = new ArrayList<>();

    LambdaHost(Map<String, String> variables, Clock clock) {
        this.aws = new AwsEnvironment(variables);
        this.clock = clock;
        this.stage = aws.require(Variable.STAGE);
        this.settings = Json.MAPPER.readValue(aws.require(Variable.SETTINGS), Settings.class);
    }

    <S extends FunctionSpec> S function(Class<S> trigger) {
        FunctionSpec function = Catalogue.named(aws.require(Variable.FUNCTION));
        if (!trigger.isInstance(function)) {
            throw new IllegalStateException(function.name() + " needs the entry point of another trigger");
        }
        return trigger.cast(function);
    }

    Backend backend() {
        return backend(aws);
    }

    Backend detachedBackend() {
        return backend(aws.detached(new OfflineAwsClient()));
    }

    AwsEnvironment aws() {
        return aws;
    }

    FailedChanges failedChanges() {
        return new FailedChanges(aws);
    }

    Instant now() {
        return clock.instant();
    }

    void report(Metric metric, long value) {
        METRICS.info("{}", metric.line(stage, now(), value));
    }

    /** Logs a failure. An outage needs no stack trace, and is counted. */
    void failed(String what, RuntimeException cause) {
        if (cause instanceof UnavailableException) {
            LOG.warn("{} is put off: {}", what, cause.getMessage());
            report(Metric.OUTAGES, 1);
        } else {
            LOG.error("{} failed", what, cause);
        }
    }

    /**
     * Before SnapStart takes its snapshot, runs the function against a backend that reaches nothing. Classes and schemas are then
     * loaded, while no connection, credential or secret is cloned into every instance.
     */
    void prime(FunctionSpec function) {
        Resource hook = new Resource() {
            @Override
            public void beforeCheckpoint(Context<? extends Resource> context) {
                try {
                    Priming.run(function, detachedBackend());
                    SSLContext.getDefault().createSSLEngine();
                } catch (RuntimeException | GeneralSecurityException e) {
                    LOG.warn("Priming ended early, so first calls will be slower", e);
                }
            }

            @Override
            public void afterRestore(Context<? extends Resource> context) {}
        };
        hooks.add(hook);
        Core.getGlobalContext().register(hook);
    }

    private Backend backend(AwsEnvironment environment) {
        return Backend.of(
                new Ports(
                        new DynamoTable(environment),
                        new IotPublisher(environment),
                        new SqsDelayQueue(environment),
                        new SecretsKeyStore(environment, EnumSet.allOf(KeyStore.Name.class), clock),
                        clock),
                settings);
    }
}
