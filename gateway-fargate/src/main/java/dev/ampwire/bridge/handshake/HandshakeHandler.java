package dev.ampwire.bridge.handshake;

import dev.ampwire.bridge.connection.AdmittedStation;
import dev.ampwire.bridge.connection.ConnectionFactory;
import dev.ampwire.bridge.connection.IncidentReporter;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.bridge.listen.Peer;
import dev.ampwire.bridge.socket.PerMessageDeflate;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Incident.Cause;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import javax.net.ssl.SSLException;

/** Takes a connection from its HTTP request to a WebSocket, or to a refusal. */
public final class HandshakeHandler extends SimpleChannelInboundHandler<Object> {
    /** Unlike plain {@code /healthz}, this goes on passing while the broker is away. */
    public static final String STARTED_CHECK = "/healthz?check=started";

    private final Channel channel;
    private final Listener listener;
    private final Duration timeout;
    private final StationAuthenticator authenticator;
    private final Executor loginThreads;
    private final ConnectionFactory connections;
    private final IncidentReporter incidents;
    private Timer deadline = Timer.NONE;
    private boolean requested;

    public HandshakeHandler(
            Channel channel,
            Listener listener,
            Duration timeout,
            StationAuthenticator authenticator,
            Executor loginThreads,
            ConnectionFactory connections,
            IncidentReporter incidents) {
        this.channel = channel;
        this.listener = listener;
        this.timeout = timeout;
        this.authenticator = authenticator;
        this.loginThreads = loginThreads;
        this.connections = connections;
        this.incidents = incidents;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        deadline = Timer.after(channel.eventLoop(), timeout, () -> drop(Cause.HANDSHAKE_FAILED));
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        deadline.cancel();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause.getCause() instanceof SSLException) {
            drop(Cause.TLS_FAILED);
        } else {
            Timer.closing(channel, Duration.ZERO);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
        if (requested || !(message instanceof HttpRequest http)) {
            return;
        }
        requested = true;
        if (http.decoderResult().isFailure()) {
            boolean tooLong = http.decoderResult().cause() instanceof TooLongFrameException;
            incidents.note(Cause.HANDSHAKE_FAILED, Peer.addressOf(channel));
            respond(tooLong ? 431 : 400, tooLong ? "The request is too long" : "The request is not HTTP");
            return;
        }
        UpgradeRequest request = UpgradeRequest.of(http);
        if (request.isWebSocket()) {
            logIn(request, Peer.of(channel, listener, request.headers()));
        } else if (request.path().equals("/healthz")) {
            boolean healthy = http.uri().equals(STARTED_CHECK) ? connections.hasStarted() : connections.isReady();
            respond(healthy ? 200 : 503, healthy ? "ok" : "The broker is not reached");
        } else {
            respond(426, "Stations connect here by WebSocket, to /ocpp/{id}");
        }
    }

    private void logIn(UpgradeRequest request, Peer peer) {
        StationRef station = request.station();
        if (!StationRef.isTenant(station.tenant())
                || StationRef.faultInId(station.id()).isPresent()) {
            conclude(request, peer, new LoginResult.Refused(Cause.NO_IDENTITY));
            return;
        }
        try {
            loginThreads.execute(() -> {
                LoginResult result = channel.isActive()
                        ? authenticator.check(request, peer)
                        : new LoginResult.Refused(Cause.UPGRADE_ABORTED);
                channel.eventLoop().execute(() -> conclude(request, peer, result));
            });
        } catch (RejectedExecutionException e) {
            respond(503, "Too many stations are logging in");
        }
    }

    private void conclude(UpgradeRequest request, Peer peer, LoginResult result) {
        if (result instanceof LoginResult.Refused refused) {
            incidents.note(refused.cause(), request.station(), peer.address());
            respond(refused.cause().status(), refused.explanation());
        } else if (!(result instanceof LoginResult.Admitted admitted) || connections.isDraining()) {
            respond(503, "No station can be admitted now");
        } else if (!channel.isActive()) {
            incidents.note(Cause.UPGRADE_ABORTED, request.station(), peer.address());
        } else if (request.subprotocol().isEmpty() && !request.offers().isEmpty()) {
            // OCPP-J 3.2: complete the handshake without a subprotocol, and close at once.
            incidents.note(Cause.NO_COMMON_PROTOCOL, request.station(), peer.address());
            channel.writeAndFlush(HttpResponses.upgrade(request, request.deflate()))
                    .addListener(ChannelFutureListener.CLOSE);
        } else {
            admit(request, peer, admitted);
        }
    }

    private void admit(UpgradeRequest request, Peer peer, LoginResult.Admitted admitted) {
        Optional<Protocol> offered = request.subprotocol().flatMap(Protocol::of);
        Set<Deviation.Kind> deviations = new TreeSet<>(admitted.deviations());
        if (offered.isEmpty()) {
            deviations.add(Deviation.Kind.NO_SUBPROTOCOL);
        }
        PerMessageDeflate deflate = request.deflate();
        AdmittedStation station = new AdmittedStation(
                request.station(),
                offered.orElse(Protocol.OCPP_16),
                peer.address(),
                listener.takesCertificates(),
                admitted.proof(),
                deviations,
                admitted.lastConnection());
        deadline.cancel();
        connections.open(channel, deflate, station).start(socket -> {
            var unused = channel.writeAndFlush(HttpResponses.upgrade(request, deflate), channel.voidPromise());
            if (channel.isActive()) {
                socket.upgrade();
                channel.pipeline().remove(this).remove(UpgradeRequestDecoder.class);
            }
        });
    }

    private void respond(int status, String line) {
        if (channel.isActive()) {
            channel.writeAndFlush(HttpResponses.text(status, line)).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private void drop(Cause cause) {
        incidents.note(cause, Peer.addressOf(channel));
        Timer.closing(channel, Duration.ZERO);
    }
}
