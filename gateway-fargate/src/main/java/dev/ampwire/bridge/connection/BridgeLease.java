package dev.ampwire.bridge.connection;

import static java.util.Objects.requireNonNull;

import dev.ampwire.bridge.broker.BrokerLink;
import dev.ampwire.bridge.broker.BrokerLinkPool;
import dev.ampwire.bridge.broker.PublishQueue;
import dev.ampwire.bridge.broker.Republisher;
import dev.ampwire.bridge.broker.Subscriber;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import io.netty.channel.EventLoop;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the functions that this bridge lives, so that they can take its stations offline if it dies. */
public final class BridgeLease implements Subscriber {
    private static final Logger LOG = LoggerFactory.getLogger(BridgeLease.class);
    private static final StationRef NOBODY = new StationRef(StationRef.DEFAULT_TENANT, StationRef.NONE);
    private static final Duration FIRST_WAIT = Duration.ofSeconds(2);

    private final Topics topics;
    private final EventLoop loop;
    private final BrokerLinkPool links;
    private final ConnectionRegistry registry;
    private final Clock clock;
    private final PublishQueue.SenderQueue sender = new PublishQueue.SenderQueue();
    private volatile String bridge = UUID.randomUUID().toString();
    private volatile boolean linked;
    private volatile boolean everLinked;
    private @Nullable BrokerLink link;
    private @Nullable Republisher renewal;
    private Timer schedule = Timer.NONE;
    private boolean ended;

    public BridgeLease(Topics topics, EventLoop loop, BrokerLinkPool links, ConnectionRegistry registry, Clock clock) {
        this.topics = topics;
        this.loop = loop;
        this.links = links;
        this.registry = registry;
        this.clock = clock;
    }

    String bridge() {
        return bridge;
    }

    public boolean isLinked() {
        return linked;
    }

    /** It does not wait for an answer, because a first deploy makes the functions after the bridge. */
    boolean wasAccepted() {
        return everLinked && sender.wasEverAccepted();
    }

    public void start() {
        loop.execute(() -> {
            link = links.withRoom(loop);
            link.join(NOBODY, this);
            schedule = Timer.every(loop, Presence.LEASE_RENEWAL, this::renew);
        });
    }

    /** Completes once the notice is in the publish queue. If it is lost, the lease lapses instead. */
    public CompletableFuture<?> end() {
        return CompletableFuture.runAsync(
                () -> {
                    ended = true;
                    linked = false;
                    schedule.cancel();
                    renew();
                },
                loop);
    }

    @Override
    public void linked() {
        linked = !ended;
        everLinked = true;
        renew();
    }

    @Override
    public void unlinked() {
        linked = false;
    }

    @Override
    public void receive(StationTopic topic, Message message) {
        if (renewal == null || !topic.equals(topic().answer(MessageType.PRESENCE))) {
            return;
        }
        renewal.stop();
        if (Json.read(message.payload(), Presence.Leased.class).lapsed() && !ended) {
            LOG.warn("The lease lapsed, so {} stations are announced again", registry.size());
            bridge = UUID.randomUUID().toString();
            renew();
            registry.announceAll();
        }
    }

    private void renew() {
        if (renewal != null) {
            renewal.withdraw();
        }
        Message notice = new Message(
                topics.name(topic()),
                Json.bytes(new Presence.Lease(registry.size(), ended)),
                Map.of(Property.RECEIVED_AT, clock.instant().toString()));
        renewal = new Republisher(requireNonNull(link), sender, notice, FIRST_WAIT);
    }

    private StationTopic topic() {
        return new StationTopic(NOBODY, Direction.UP, MessageType.PRESENCE, Presence.LEASE, bridge);
    }
}
