package dev.ampwire.bridge.socket;

import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.limits.TokenBucket;
import dev.ampwire.model.topics.Incident;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Back-pressure in both directions. A station that sends too fast, has too much under way or does not read is itself not
 * read, so the excess waits in its own TCP buffers and nothing is refused.
 */
final class BackPressureHandler extends ChannelInboundHandlerAdapter {

    private static final Duration FIRST_WAIT = Duration.ofMillis(5);
    private static final Duration MAX_WAIT = Duration.ofMillis(250);

    private final StationSocket socket;
    private final TokenBucket frames;
    private final Duration stall;
    private @Nullable Deque<Object> backlog;
    private Timer stalled = Timer.NONE;

    BackPressureHandler(StationSocket socket, int framesPerSecond, Duration stall) {
        this.socket = socket;
        this.frames = new TokenBucket(framesPerSecond, framesPerSecond);
        this.stall = stall;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object frame) {
        if (backlog == null && admits(context)) {
            pass(context, frame);
            return;
        }
        if (backlog == null) {
            if (!frames.hasTokens()) {
                socket.report(Incident.Cause.TOO_FAST);
            }
            backlog = new ArrayDeque<>();
            retry(context, FIRST_WAIT);
        }
        context.channel().config().setAutoRead(false);
        backlog.add(frame);
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        stalled.cancel();
        if (!context.channel().isWritable()) {
            stalled = Timer.after(
                    context.channel().eventLoop(), stall, () -> socket.closeForViolation(Incident.Cause.SLOW_READER));
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        stalled.cancel();
        if (backlog != null) {
            backlog.forEach(ReferenceCountUtil::release);
            backlog = null;
        }
    }

    /** A large message counts as several. Its size is known only once it is decompressed. */
    void weigh(int bytes) {
        frames.spend(bytes / Limits.BYTES_PER_COUNTED_FRAME);
    }

    private void retry(ChannelHandlerContext context, Duration wait) {
        Timer.after(context.channel().eventLoop(), wait, () -> {
            Duration next = Timer.doubled(wait, MAX_WAIT);
            while (backlog != null && !backlog.isEmpty() && admits(context)) {
                pass(context, backlog.remove());
                next = FIRST_WAIT;
            }
            if (backlog != null && !backlog.isEmpty()) {
                retry(context, next);
            } else {
                backlog = null;
                context.channel().config().setAutoRead(true);
            }
        });
    }

    private boolean admits(ChannelHandlerContext context) {
        return !socket.isOpen() || (context.channel().isWritable() && !socket.isBusy() && frames.hasTokens());
    }

    private void pass(ChannelHandlerContext context, Object frame) {
        frames.spend(1);
        context.fireChannelRead(frame);
    }
}
