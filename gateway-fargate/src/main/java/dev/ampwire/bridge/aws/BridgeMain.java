package dev.ampwire.bridge.aws;

import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeSettings;
import dev.ampwire.bridge.broker.LinkLimits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.Metric;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.Variable;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a bridge on IoT Core and DynamoDB, behind a load balancer, as its environment variables say. */
public final class BridgeMain {
    private static final Logger LOG = LoggerFactory.getLogger(BridgeMain.class);
    private static final long METRIC_PERIOD_SECONDS = 60;

    private BridgeMain() {}

    public static void main(String[] arguments) {
        AwsEnvironment aws = new AwsEnvironment(System.getenv());
        Clock clock = Clock.systemUTC();
        String stage = aws.require(Variable.STAGE);
        KeyStore keys = new SecretsKeyStore(aws, Set.of(KeyStore.Name.MASTER_KEY), clock);
        // A task that could not check a password must fail its deployment, not turn healthy and refuse stations.
        keys.secret(KeyStore.Name.MASTER_KEY);
        Table table = new DynamoTable(aws);
        StationRef nobody = new StationRef(StationRef.DEFAULT_TENANT, StationRef.NONE);
        table.get(new Key(StationAccess.partition(nobody), StationAccess.SORT_KEY));
        BridgeSettings settings = settings(aws, clock);
        Bridge bridge = Bridge.start(settings, table, new Vault(keys), clock);
        Runtime.getRuntime().addShutdownHook(new Thread(bridge::close, "shutdown"));
        LOG.info("Listening on ports {}", bridge.ports());
        aws.find(Variable.TARGET_GROUP)
                .ifPresent(group -> watch(group, settings.listeners().get(0).address(), aws, bridge));
        var unused = Executors.newSingleThreadScheduledExecutor()
                .scheduleAtFixedRate(
                        () -> System.out.print(Metric.CONNECTIONS.line(stage, clock.instant(), bridge.stations())),
                        0,
                        METRIC_PERIOD_SECONDS,
                        TimeUnit.SECONDS);
    }

    private static void watch(String targetGroup, InetSocketAddress listening, AwsEnvironment aws, Bridge bridge) {
        SignedClient client = new SignedClient(aws.http(), aws.credentials(), aws.region(), aws::endpoint);
        new DeregistrationWatch(DeregistrationWatch.healthOf(targetGroup, client), listening, bridge::setDraining)
                .start(Executors.newSingleThreadScheduledExecutor());
    }

    private static BridgeSettings settings(AwsEnvironment aws, Clock clock) {
        String host = aws.find(Variable.HOST).orElse("0.0.0.0");
        List<Listener> listeners = new ArrayList<>();
        listeners.add(Listener.behindProxy(host, Integer.parseInt(aws.require(Variable.PORT))));
        aws.find(Variable.MTLS_PORT)
                .ifPresent(port -> listeners.add(Listener.behindMtlsProxy(host, Integer.parseInt(port))));
        LOG.info("The broker is {}", aws.iotEndpoint().getHost());
        return new BridgeSettings(
                new IotBroker(aws, clock),
                listeners,
                new Topics(aws.require(Variable.TOPIC_ROOT)),
                Timeouts.of(seconds(aws, Variable.PING_SECONDS), seconds(aws, Variable.COMMAND_SECONDS)),
                LinkLimits.IOT_CORE,
                Runtime.getRuntime().availableProcessors(),
                BridgeSettings.DEFAULT_FRAMES_PER_SECOND);
    }

    private static Duration seconds(AwsEnvironment aws, Variable variable) {
        return Duration.ofSeconds(Long.parseLong(aws.require(variable)));
    }
}
