package dev.ampwire.bridge.broker;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import dev.ampwire.model.topics.Topics;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultithreadEventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import io.reactivex.schedulers.Schedulers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Shares MQTT connections between stations. A station gets one on its own event loop, so a frame crosses no thread and
 * nothing on its way needs a lock.
 */
public final class BrokerLinkPool {
    private record Shard(MqttConnector connector, List<BrokerLink> links) {}

    private final Map<EventLoop, Shard> shards = new HashMap<>();
    private final Topics topics;
    private final LinkLimits limits;
    private final Duration renewal;

    /** @param renewal after which an MQTT connection is replaced */
    public BrokerLinkPool(
            Broker broker,
            Topics topics,
            LinkLimits limits,
            Duration renewal,
            Executor blocking,
            EventLoopGroup loops) {
        this.topics = topics;
        this.limits = limits;
        this.renewal = renewal;
        for (EventExecutor executor : loops) {
            EventLoop loop = (EventLoop) executor;
            MqttClientExecutorConfig threads = MqttClientExecutorConfig.builder()
                    .nettyExecutor(new OneLoop(broker.adapt(loop)))
                    .applicationScheduler(Schedulers.from(loop))
                    .build();
            shards.put(loop, new Shard(new MqttConnector(broker, threads, blocking), new ArrayList<>()));
        }
    }

    /** A link with room for one more station. Call it on that loop. */
    public BrokerLink withRoom(EventLoop loop) {
        Shard shard = requireNonNull(shards.get(loop));
        shard.links().removeIf(BrokerLink::isClosed);
        for (BrokerLink link : shard.links()) {
            if (link.hasRoom()) {
                return link;
            }
        }
        BrokerLink link = new BrokerLink(loop, shard.connector(), topics, limits, renewal);
        shard.links().add(link);
        link.open();
        return link;
    }

    /** Completes when each link has delivered what it can, and has disconnected. */
    public CompletableFuture<?> close() {
        return CompletableFuture.allOf(shards.entrySet().stream()
                .map(shard -> CompletableFuture.completedFuture(shard.getValue().links())
                        .thenComposeAsync(
                                links -> CompletableFuture.allOf(
                                        links.stream().map(BrokerLink::finish).toArray(CompletableFuture<?>[]::new)),
                                shard.getKey()))
                .toArray(CompletableFuture<?>[]::new));
    }

    /** The MQTT client takes a group of event loops, not a loop. */
    public static final class OneLoop extends MultithreadEventLoopGroup {
        public OneLoop(EventLoop loop) {
            super(1, loop, loop);
        }

        @Override
        protected EventLoop newChild(Executor executor, Object... loop) {
            return (EventLoop) loop[0];
        }
    }
}
