package dev.ampwire.bridge.connection;

import dev.ampwire.bridge.broker.BrokerLink;
import dev.ampwire.bridge.broker.BrokerLinkPool;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.socket.PerMessageDeflate;
import dev.ampwire.bridge.socket.StationSocket;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Vault;
import io.netty.channel.Channel;
import java.time.Clock;
import java.util.concurrent.Semaphore;

/**
 * Assembles the connection of an admitted station: its socket, its link to the broker and its entry in the registry.
 *
 * @param largeFrames has a permit for each station that may be in the middle of one
 */
public record ConnectionFactory(
        Topics topics,
        Timeouts timeouts,
        int framesPerSecond,
        Semaphore largeFrames,
        BrokerLinkPool links,
        ConnectionRegistry registry,
        BridgeLease lease,
        IncidentReporter incidents,
        Vault vault,
        Clock clock) {
    /** Call it on the channel's event loop. */
    public StationConnection open(Channel channel, PerMessageDeflate deflate, AdmittedStation admitted) {
        StationSocket socket = new StationSocket(channel, deflate, timeouts, framesPerSecond, largeFrames);
        BrokerLink link = links.withRoom(channel.eventLoop());
        return registry.register(admitted.station(), admitted.lastConnection(), id -> {
            UpstreamPublisher upstream =
                    new UpstreamPublisher(link, topics, clock, admitted.station(), admitted.protocol(), id);
            return new StationConnection(
                    admitted, socket, upstream, timeouts, vault, clock, registry, lease, incidents);
        });
    }

    public boolean isDraining() {
        return registry.isDraining();
    }

    /** Whether a new connection would reach the broker, and stay. */
    public boolean isReady() {
        return lease.isLinked() && !isDraining();
    }

    /** Whether the broker has ever let this bridge subscribe and publish. */
    public boolean hasStarted() {
        return lease.wasAccepted() && !isDraining();
    }
}
