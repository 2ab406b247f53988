package dev.ampwire.bridge.socket;

import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Incident;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameEncoder;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The WebSocket of one station: whole messages in and out, pings, and the closing handshake. */
public final class StationSocket extends SimpleChannelInboundHandler<WebSocketFrame> {
    private static final Logger LOG = LoggerFactory.getLogger(StationSocket.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);
    private static final int MAX_MISSED_PINGS = 3;
    private static final int CONTROL_HEAD_BYTES = 6;

    /** For a station that never answers pings. TCP still finds a dead one, since the pings go unacknowledged. */
    private static final Duration MAX_SILENCE = Duration.ofHours(25);

    /** RFC 6455, 5.5: a close frame has 125 bytes, two of them for its code. */
    private static final int MAX_REASON = 123;

    private static final WebSocketDecoderConfig DECODING = WebSocketDecoderConfig.newBuilder()
            .maxFramePayloadLength(Limits.MAX_FRAME_BYTES)
            .allowExtensions(true)
            .allowMaskMismatch(true)
            .closeOnProtocolViolation(false)
            .build();

    public interface Receiver {
        /** Whether further frames should stay in the socket for now. */
        boolean isBusy();

        void frame(byte[] bytes, boolean binary);

        void report(Incident.Cause cause);

        /** Called once, and nothing is called after it. */
        void ended(String reason);
    }

    private final Channel channel;
    private final Duration pingPeriod;
    private final LargeFrameLimiter largeFrameLimiter;
    private final BackPressureHandler backPressure;
    private final PerMessageDeflate deflate;
    private @Nullable Receiver receiver;
    private Timer pinging = Timer.NONE;
    private boolean upgraded;
    private boolean answersPings;
    private int quietPeriods;

    public StationSocket(
            Channel channel, PerMessageDeflate deflate, Timeouts timeouts, int framesPerSecond, Semaphore largeFrames) {
        this.channel = channel;
        this.pingPeriod = timeouts.ping();
        this.largeFrameLimiter = new LargeFrameLimiter(this, largeFrames, timeouts.stall());
        this.backPressure = new BackPressureHandler(this, framesPerSecond, timeouts.stall());
        this.deflate = deflate;
    }

    public void attach(Receiver attached) {
        receiver = attached;
        channel.closeFuture().addListener(closed -> {
            if (!upgraded) {
                report(Incident.Cause.UPGRADE_ABORTED);
            }
            end("The connection was lost");
        });
    }

    /** Takes over the pipeline, once the 101 has been written. */
    public void upgrade() {
        upgraded = true;
        channel.pipeline()
                .addLast(
                        largeFrameLimiter,
                        new WebSocket13FrameEncoder(false),
                        new WebSocket13FrameDecoder(DECODING),
                        new WebSocketFrameAggregator(Limits.MAX_FRAME_BYTES),
                        backPressure,
                        this);
        pinging = Timer.every(channel.eventLoop(), pingPeriod, this::ping);
    }

    public boolean isOpen() {
        return upgraded && receiver != null;
    }

    boolean isBusy() {
        return receiver != null && receiver.isBusy();
    }

    public void write(byte[] text) {
        if (isOpen()) {
            send(
                    deflate.shrinks(text)
                            ? new TextWebSocketFrame(
                                    true,
                                    PerMessageDeflate.RSV1,
                                    Unpooled.wrappedBuffer(PerMessageDeflate.deflate(text)))
                            : new TextWebSocketFrame(Unpooled.wrappedBuffer(text)));
        }
    }

    public void close(WebSocketCloseStatus status, String reason) {
        if (receiver == null) {
            return;
        }
        String printable = Text.clip(reason, MAX_REASON).replaceAll("[^ -~]", "?");
        end(printable);
        if (upgraded) {
            send(new CloseWebSocketFrame(status, printable));
        }
        // Closing with input unread resets the connection, and the station would never see the reason.
        Timer.closing(channel, upgraded ? CLOSE_TIMEOUT : Duration.ZERO);
    }

    void report(Incident.Cause cause) {
        if (receiver != null) {
            receiver.report(cause);
        }
    }

    /** Closes the socket of a station that has broken a limit. */
    public void closeForViolation(Incident.Cause cause) {
        report(cause);
        close(
                cause == Incident.Cause.FRAME_TOO_LARGE
                        ? WebSocketCloseStatus.MESSAGE_TOO_BIG
                        : WebSocketCloseStatus.POLICY_VIOLATION,
                cause.description());
    }

    public CompletableFuture<?> closed() {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        channel.closeFuture().addListener(done -> closed.complete(true));
        return closed;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        quietPeriods = 0;
        if (frame instanceof CloseWebSocketFrame close) {
            Object echo = isOpen() ? close.retain() : Unpooled.EMPTY_BUFFER;
            end("Closed by the station" + (close.statusCode() < 0 ? "" : " with " + close.statusCode()));
            channel.writeAndFlush(echo).addListener(ChannelFutureListener.CLOSE);
            Timer.closing(channel, CLOSE_TIMEOUT);
        } else if (frame instanceof PongWebSocketFrame) {
            answersPings = true;
            largeFrameLimiter.discarded(CONTROL_HEAD_BYTES + frame.content().readableBytes());
        } else if (receiver != null && frame instanceof PingWebSocketFrame) {
            largeFrameLimiter.discarded(CONTROL_HEAD_BYTES + frame.content().readableBytes());
            send(new PongWebSocketFrame(frame.content().retain()));
        } else if (receiver != null) {
            largeFrameLimiter.finished();
            byte[] bytes = deflate.read(frame.rsv(), ByteBufUtil.getBytes(frame.content()));
            backPressure.weigh(bytes.length);
            receiver.frame(bytes, frame instanceof BinaryWebSocketFrame);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        WebSocketCloseStatus status = cause instanceof CorruptedWebSocketFrameException corrupt
                ? corrupt.closeStatus()
                : WebSocketCloseStatus.PROTOCOL_ERROR;
        if (cause instanceof TooLongFrameException || status.equals(WebSocketCloseStatus.MESSAGE_TOO_BIG)) {
            closeForViolation(Incident.Cause.FRAME_TOO_LARGE);
        } else if (cause instanceof DecoderException) {
            close(status, "The WebSocket framing is broken");
        } else if (cause instanceof IOException || cause instanceof PrematureChannelClosureException) {
            channel.close().addListener(closed -> LOG.debug("A socket failed: {}", cause.toString()));
        } else {
            LOG.error("A frame could not be handled", cause);
            close(WebSocketCloseStatus.INTERNAL_SERVER_ERROR, "The bridge failed");
        }
    }

    private void ping() {
        quietPeriods = channel.config().isAutoRead() ? quietPeriods + 1 : 0;
        long allowed = answersPings ? MAX_MISSED_PINGS : MAX_SILENCE.dividedBy(pingPeriod);
        if (quietPeriods > allowed) {
            close(WebSocketCloseStatus.ENDPOINT_UNAVAILABLE, "No sign of life");
        } else {
            send(new PingWebSocketFrame());
        }
    }

    private void send(WebSocketFrame frame) {
        var unused = channel.writeAndFlush(frame, channel.voidPromise());
    }

    private void end(String reason) {
        Receiver last = receiver;
        receiver = null;
        pinging.cancel();
        if (last != null) {
            last.ended(reason);
        }
    }
}
