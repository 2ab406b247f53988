package dev.ampwire.bridge;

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
import java.util.concurrent.RejectedExecutionException;
import javax.net.ssl.SSLException;

/** Takes a connection from its HTTP request to a WebSocket, or to a refusal. */
final class HandshakeHandler extends SimpleChannelInboundHandler<Object> {
    private final Wiring wiring;
    private final Listener listener;
    private final Channel channel;
    private Timer deadline = Timer.NONE;
    private boolean requested;

    HandshakeHandler(Wiring wiring, Listener listener, Channel channel) {
        this.wiring = wiring;
        this.listener = listener;
        this.channel = channel;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        deadline = Timer.after(channel.eventLoop(), wiring.timeouts().stall(), () -> drop(Cause.HANDSHAKE_FAILED));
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
            wiring.incidents().note(Cause.HANDSHAKE_FAILED, Peer.addressOf(channel));
            respond(tooLong ? 431 : 400, tooLong ? "The request is too long" : "The request is not HTTP");
            return;
        }
        UpgradeRequest request = UpgradeRequest.of(http);
        if (request.isWebSocket()) {
            logIn(request, Peer.of(channel, listener, request.headers()));
        } else if (request.path().equals("/healthz")) {
            boolean healthy = wiring.lease().isLinked() && !wiring.registry().isDraining();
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
            wiring.blocking().execute(() -> {
                LoginResult result = channel.isActive()
                        ? wiring.login().check(request, peer)
                        : new LoginResult.Refused(Cause.UPGRADE_ABORTED);
                channel.eventLoop().execute(() -> conclude(request, peer, result));
            });
        } catch (RejectedExecutionException e) {
            respond(503, "Too many stations are logging in");
        }
    }

    private void conclude(UpgradeRequest request, Peer peer, LoginResult result) {
        if (result instanceof LoginResult.Refused refused) {
            wiring.incidents().note(refused.cause(), request.station(), peer.address());
            respond(refused.cause().status(), refused.explanation());
        } else if (!(result instanceof LoginResult.Admitted admitted)
                || wiring.registry().isDraining()) {
            respond(503, "No station can be admitted now");
        } else if (!channel.isActive()) {
            wiring.incidents().note(Cause.UPGRADE_ABORTED, request.station(), peer.address());
        } else if (request.subprotocol().isEmpty() && !request.offers().isEmpty()) {
            // OCPP-J 3.2: complete the handshake without a subprotocol, and close at once.
            wiring.incidents().note(Cause.NO_COMMON_PROTOCOL, request.station(), peer.address());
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
        StationRef station = request.station();
        PerMessageDeflate deflate = request.deflate();
        StationSocket socket = new StationSocket(channel, wiring, deflate);
        BrokerLink link = wiring.links().withRoom(channel.eventLoop());
        deadline.cancel();
        wiring.registry()
                .register(station, admitted.lastConnection(), id -> {
                    UpstreamPublisher upstream =
                            new UpstreamPublisher(wiring, link, station, offered.orElse(Protocol.OCPP_16), id);
                    return new StationConnection(
                            wiring, upstream, socket, peer.address(), admitted.proof(), deviations);
                })
                .start(() -> {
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
        wiring.incidents().note(cause, Peer.addressOf(channel));
        Timer.closing(channel, Duration.ZERO);
    }
}
