package dev.ampwire.acceptance.rig;

import io.netty.channel.Channel;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A task's port in a target group: its health, and the stations' connections that the balancer holds to it. */
final class Target {
    enum State {
        INITIAL,
        HEALTHY,
        UNHEALTHY,
        DRAINING
    }

    final InetSocketAddress address;
    final Set<Channel> connections = ConcurrentHashMap.newKeySet();
    private final Resource group;
    private volatile State state = State.INITIAL;
    private int passes;
    private int failures;

    Target(Resource group, InetSocketAddress address) {
        this.group = group;
        this.address = address;
    }

    State state() {
        return state;
    }

    synchronized void deregister() {
        state = State.DRAINING;
    }

    /** One health check. A new target needs a single pass, and after that the group's thresholds count. */
    synchronized State check() {
        if (state == State.DRAINING) {
            return state;
        }
        boolean passed = answers();
        passes = passed ? passes + 1 : 0;
        failures = passed ? 0 : failures + 1;
        if (passes
                >= (state == State.INITIAL
                        ? 1
                        : group.at("/HealthyThresholdCount").asInt())) {
            state = State.HEALTHY;
        } else if (failures >= group.at("/UnhealthyThresholdCount").asInt()) {
            state = State.UNHEALTHY;
        }
        return state;
    }

    /** The balancer ends its connections without a close frame. */
    void cut() {
        for (Channel connection : connections) {
            connection.close().awaitUninterruptibly();
        }
    }

    private boolean answers() {
        try {
            URI check = URI.create(
                    "http://" + address.getHostString() + ":" + address.getPort() + group.text("/HealthCheckPath"));
            HttpURLConnection request = (HttpURLConnection) check.toURL().openConnection();
            request.setReadTimeout(group.at("/HealthCheckTimeoutSeconds").asInt(5) * 1000);
            return request.getResponseCode() == 200;
        } catch (IOException noAnswer) {
            return false;
        }
    }
}
