package dev.ampwire.bridge.socket;

import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.topics.Incident;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a station's socket is read. Decoders that hold half a message ask for more even while reading is off, so
 * that stops here. And only so many stations at once may be in the middle of a large frame, which bounds the bridge's
 * memory whatever the size of the fleet; the others wait, and small frames are not held up.
 */
final class LargeFrameLimiter extends ChannelDuplexHandler {
    private static final Duration RETRY = Duration.ofMillis(100);

    private final StationSocket socket;
    private final Semaphore permits;
    private final Duration stall;
    private int unfinishedBytes;
    private @Nullable Timer permitDeadline;
    private boolean waiting;

    LargeFrameLimiter(StationSocket socket, Semaphore permits, Duration stall) {
        this.socket = socket;
        this.permits = permits;
        this.stall = stall;
    }

    /** A whole message has been taken from the decoders. */
    void finished() {
        unfinishedBytes = 0;
        if (permitDeadline != null) {
            permitDeadline.cancel();
            permitDeadline = null;
            permits.release();
        }
    }

    /** Pings and pongs are not kept, so they do not count. */
    void discarded(int bytes) {
        unfinishedBytes = Math.max(0, unfinishedBytes - bytes);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        unfinishedBytes += ((ByteBuf) bytes).readableBytes();
        context.fireChannelRead(bytes);
        if (!mayGoOn(context)) {
            context.channel().config().setAutoRead(false);
            if (!waiting) {
                waiting = true;
                retry(context);
            }
        }
    }

    @Override
    public void read(ChannelHandlerContext context) {
        if (context.channel().config().isAutoRead()) {
            context.read();
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        finished();
    }

    private boolean mayGoOn(ChannelHandlerContext context) {
        if (permitDeadline != null || unfinishedBytes <= Limits.LARGE_FRAME_BYTES || !socket.isOpen()) {
            return true;
        }
        if (permits.tryAcquire()) {
            permitDeadline = Timer.after(
                    context.channel().eventLoop(),
                    stall.multipliedBy(Limits.STALLS_PER_LARGE_FRAME),
                    () -> socket.closeForViolation(Incident.Cause.SLOW_WRITER));
        }
        return permitDeadline != null;
    }

    private void retry(ChannelHandlerContext context) {
        Timer.after(context.channel().eventLoop(), Timer.jittered(RETRY), () -> {
            waiting = !mayGoOn(context);
            if (waiting) {
                retry(context);
            } else {
                context.channel().config().setAutoRead(true);
            }
        });
    }
}
