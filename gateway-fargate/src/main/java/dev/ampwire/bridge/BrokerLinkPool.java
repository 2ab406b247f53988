package dev.ampwire.bridge;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultithreadEventLoopGroup;
import io.reactivex.schedulers.Schedulers;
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
final class BrokerLinkPool {
    private record Shard(MqttClientExecutorConfig threads, List<BrokerLink> links) {}

    private final Map<EventLoop, Shard> shards = new HashMap<>();
    private final BridgeSettings settings;
    private final Executor blocking;

    BrokerLinkPool(BridgeSettings settings, Executor blocking, EventLoopGroup loops) {
        this.settings = settings;
        this.blocking = blocking;
        loops.forEach(loop -> shards.put(
                (EventLoop) loop,
                new Shard(
                        MqttClientExecutorConfig.builder()
                                .nettyExecutor(new OneLoop(settings.broker().adapt((EventLoop) loop)))
                                .applicationScheduler(Schedulers.from(loop))
                                .build(),
                        new ArrayList<>())));
    }

    /** A link with room for one more station. Call it on that loop. */
    BrokerLink withRoom(EventLoop loop) {
        Shard shard = requireNonNull(shards.get(loop));
        shard.links().removeIf(BrokerLink::isClosed);
        for (BrokerLink link : shard.links()) {
            if (link.hasRoom()) {
                return link;
            }
        }
        BrokerLink link =
                new BrokerLink(settings, loop, new MqttConnector(settings.broker(), shard.threads(), blocking));
        shard.links().add(link);
        link.open();
        return link;
    }

    /** Completes when each link has delivered what it can, and has disconnected. */
    CompletableFuture<?> close() {
        return CompletableFuture.allOf(shards.entrySet().stream()
                .map(shard -> CompletableFuture.completedFuture(shard.getValue().links())
                        .thenComposeAsync(
                                links -> CompletableFuture.allOf(
                                        links.stream().map(BrokerLink::finish).toArray(CompletableFuture<?>[]::new)),
                                shard.getKey()))
                .toArray(CompletableFuture<?>[]::new));
    }

    /** The MQTT client takes a group of event loops, not a loop. */
    static final class OneLoop extends MultithreadEventLoopGroup {
        OneLoop(EventLoop loop) {
            super(1, loop, loop);
        }

        @Override
        protected EventLoop newChild(Executor executor, Object... loop) {
            return (EventLoop) loop[0];
        }
    }
}
