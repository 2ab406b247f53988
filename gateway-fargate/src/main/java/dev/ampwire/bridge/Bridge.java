package dev.ampwire.bridge;

import dev.ampwire.bridge.broker.BrokerLinkPool;
import dev.ampwire.bridge.connection.BridgeLease;
import dev.ampwire.bridge.connection.ConnectionFactory;
import dev.ampwire.bridge.connection.ConnectionRegistry;
import dev.ampwire.bridge.connection.GradualDrain;
import dev.ampwire.bridge.connection.IncidentReporter;
import dev.ampwire.bridge.handshake.HandshakeHandler;
import dev.ampwire.bridge.handshake.StationAuthenticator;
import dev.ampwire.bridge.handshake.UpgradeRequestDecoder;
import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.listen.CannotListenException;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.bridge.listen.TlsTerminator;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Holds stations' WebSockets, and maps their frames to MQTT topics and back. */
public final class Bridge implements AutoCloseable {
    private static final int LOGIN_THREADS = 16;
    private static final int MAX_WAITING_LOGINS = 20_000;
    private static final int ACCEPT_BACKLOG = 16_384;
    private static final Duration SHUTDOWN_STEP = Duration.ofSeconds(5);

    private final EventLoopGroup loops;
    private final ThreadPoolExecutor blocking = new ThreadPoolExecutor(
            LOGIN_THREADS,
            LOGIN_THREADS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(MAX_WAITING_LOGINS),
            new DefaultThreadFactory("bridge-login", true));
    private final List<Channel> servers = new ArrayList<>();
    private final List<Timer> periodicTasks = new ArrayList<>();
    private final List<Integer> ports = new ArrayList<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ConnectionRegistry registry;
    private final GradualDrain gradualDrain;
    private final BrokerLinkPool links;
    private final BridgeLease lease;
    private final IncidentReporter incidents;
    private final StationAuthenticator authenticator;
    private final ConnectionFactory connections;
    private final Duration handshakeTimeout;

    private Bridge(BridgeSettings settings, Table table, Vault vault, Clock clock) {
        loops = new NioEventLoopGroup(settings.eventLoops(), new DefaultThreadFactory("bridge"));
        blocking.allowCoreThreadTimeOut(true);
        Topics topics = settings.topics();
        Timeouts timeouts = settings.timeouts();
        registry = new ConnectionRegistry(clock);
        gradualDrain = new GradualDrain(loops.next(), registry::dismissOneIn);
        links = new BrokerLinkPool(
                settings.broker(), topics, settings.links(), timeouts.brokerRenewal(), blocking, loops);
        lease = new BridgeLease(topics, loops.next(), links, registry, clock);
        incidents = new IncidentReporter(topics, loops.next(), links, clock);
        authenticator = new StationAuthenticator(table, vault, clock);
        connections = new ConnectionFactory(
                topics,
                timeouts,
                settings.framesPerSecond(),
                new Semaphore(Limits.MAX_LARGE_FRAMES_AT_ONCE),
                links,
                registry,
                lease,
                incidents,
                vault,
                clock);
        handshakeTimeout = timeouts.stall();
    }

    /**
     * Opens the listeners, and reaches for the broker in the background.
     *
     * @throws CannotListenException if a port is taken, or a TLS file cannot be used
     */
    public static Bridge start(BridgeSettings settings, Table table, Vault vault, Clock clock) {
        Bridge bridge = new Bridge(settings, table, vault, clock);
        try {
            settings.listeners().forEach(bridge::listen);
        } catch (RuntimeException e) {
            bridge.stopThreads();
            throw e;
        }
        bridge.lease.start();
        bridge.periodicTasks.add(bridge.incidents.start());
        return bridge;
    }

    /** The port of the first listener. */
    public int port() {
        return ports.get(0);
    }

    /** The ports of all listeners, in their order. */
    public List<Integer> ports() {
        return List.copyOf(ports);
    }

    /** Whether the broker is reached. */
    public boolean healthy() {
        return lease.isLinked();
    }

    public int stations() {
        return registry.size();
    }

    /** While this is on, the stations are sent away a few at a time, each when it has nothing under way. */
    public void setDraining(boolean draining) {
        if (closed.get()) {
            return;
        }
        if (draining) {
            gradualDrain.start();
        } else {
            gradualDrain.stop();
        }
    }

    /** Lets calls under way be answered, closes each socket with 1001, and reports the stations offline. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        periodicTasks.forEach(Timer::cancel);
        servers.forEach(server -> server.close().awaitUninterruptibly());
        awaitStep(registry.drain());
        boolean linked = healthy();
        CompletableFuture<?> ended = lease.end();
        if (linked) {
            awaitStep(ended);
        }
        awaitStep(links.close());
        stopThreads();
    }

    private void listen(Listener listener) {
        Optional<TlsTerminator> tls = listener.identities().isEmpty() ? Optional.empty() : Optional.of(tls(listener));
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_BACKLOG, ACCEPT_BACKLOG)
                // The kernel's queue is often shorter than is asked for, and a busy loop must still empty it.
                .option(
                        ChannelOption.RCVBUF_ALLOCATOR,
                        new ServerChannelRecvByteBufAllocator().maxMessagesPerRead(ACCEPT_BACKLOG))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        tls.ifPresent(ending -> channel.pipeline().addLast(ending.newHandler()));
                        channel.pipeline()
                                .addLast(
                                        new UpgradeRequestDecoder(),
                                        new HandshakeHandler(
                                                channel,
                                                listener,
                                                handshakeTimeout,
                                                authenticator,
                                                blocking,
                                                connections,
                                                incidents));
                    }
                })
                .bind(listener.address())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new CannotListenException(listener.address(), bound.cause());
        }
        servers.add(bound.channel());
        ports.add(((InetSocketAddress) bound.channel().localAddress()).getPort());
    }

    private TlsTerminator tls(Listener listener) {
        try {
            TlsTerminator tls = new TlsTerminator(listener.identities());
            periodicTasks.add(Timer.every(loops.next(), TlsTerminator.RELOAD_PERIOD, () -> {
                if (blocking.getQueue().isEmpty()) {
                    blocking.execute(tls::reload);
                }
            }));
            return tls;
        } catch (IllegalArgumentException e) {
            throw new CannotListenException(listener.address(), e);
        }
    }

    private void stopThreads() {
        blocking.shutdownNow();
        loops.shutdownGracefully(50, SHUTDOWN_STEP.toMillis(), TimeUnit.MILLISECONDS)
                .awaitUninterruptibly();
    }

    private static void awaitStep(CompletableFuture<?> step) {
        step.completeOnTimeout(null, SHUTDOWN_STEP.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
