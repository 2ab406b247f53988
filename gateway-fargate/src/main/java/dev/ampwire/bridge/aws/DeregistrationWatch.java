package dev.ampwire.bridge.aws;

import dev.ampwire.bridge.connection.GradualDrain;
import dev.ampwire.bridge.limits.Timer;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * Asks the load balancer whether it is deregistering this bridge. ECS sends SIGTERM only when the balancer has cut the
 * sockets, and no document promises that the task's metadata or the health checks tell any sooner.
 */
public final class DeregistrationWatch {
    /** What the target group must allow: half a minute to notice, and the drain. */
    public static final Duration DEREGISTRATION_DELAY = GradualDrain.LENGTH.plusSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(DeregistrationWatch.class);
    private static final SignedClient.Service BALANCING =
            new SignedClient.Service("elasticloadbalancing", "ELASTIC_LOAD_BALANCING_V2");
    private static final Duration SHORTEST_PERIOD = Duration.ofSeconds(5);

    /** The account shares one limit on such reads, so all bridges together make about three a second. */
    private static final Duration PERIOD_PER_TARGET = Duration.ofMillis(400);

    /** Asks AWS. */
    interface TargetHealth {
        AwsAnswer describe() throws IOException;
    }

    private final TargetHealth targetHealth;
    private final InetSocketAddress listening;
    private final Consumer<Boolean> setDraining;
    private boolean draining;
    private boolean failing;
    private int targets;

    DeregistrationWatch(TargetHealth targetHealth, InetSocketAddress listening, Consumer<Boolean> setDraining) {
        this.targetHealth = targetHealth;
        this.listening = listening;
        this.setDraining = setDraining;
    }

    static TargetHealth healthOf(String targetGroupArn, SignedClient aws) {
        return () -> aws.query(
                BALANCING,
                Map.of("Action", "DescribeTargetHealth", "Version", "2015-12-01", "TargetGroupArn", targetGroupArn));
    }

    void start(ScheduledExecutorService thread) {
        var unused = thread.schedule(
                () -> {
                    poll();
                    start(thread);
                },
                Timer.jittered(period()).toMillis(),
                TimeUnit.MILLISECONDS);
    }

    Duration period() {
        Duration shared = PERIOD_PER_TARGET.multipliedBy(targets);
        return shared.compareTo(SHORTEST_PERIOD) > 0 ? shared : SHORTEST_PERIOD;
    }

    /** A call that fails changes nothing. */
    void poll() {
        try {
            AwsAnswer answer = targetHealth.describe();
            if (!answer.succeeded()) {
                throw new IOException(answer.error());
            }
            follow(answer.body().at("/DescribeTargetHealthResult/TargetHealthDescriptions/member"));
            failing = false;
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.warn("The target group cannot be read, so a stop would not be noticed in time: {}", e.toString());
            }
            failing = true;
        }
    }

    private void follow(JsonNode descriptions) throws IOException {
        boolean listed = false;
        for (JsonNode description : descriptions) {
            listed |= description.at("/TargetHealth/State").asString("").equals("draining")
                    && isThisBridge(description.path("Target"));
        }
        if (listed != draining) {
            LOG.info("The load balancer {} this bridge", listed ? "is deregistering" : "no longer deregisters");
        }
        draining = listed;
        targets = descriptions.size();
        setDraining.accept(draining);
    }

    private boolean isThisBridge(JsonNode target) throws SocketException {
        InetAddress address =
                NetUtil.createInetAddressFromIpAddressString(target.path("Id").asString(""));
        if (address == null || !target.path("Port").asString("").equals(Integer.toString(listening.getPort()))) {
            return false;
        }
        return listening.getAddress().isAnyLocalAddress()
                ? NetworkInterface.getByInetAddress(address) != null
                : listening.getAddress().equals(address);
    }
}
