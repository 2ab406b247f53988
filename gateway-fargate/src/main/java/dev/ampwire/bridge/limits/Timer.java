package dev.ampwire.bridge.limits;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A task that is due on an event loop, and can be called off. */
public final class Timer {
    public static final Timer NONE = new Timer(CompletableFuture.completedFuture(null));

    private final Future<?> task;

    private Timer(Future<?> task) {
        this.task = task;
    }

    public static Timer after(EventLoop loop, Duration delay, Runnable task) {
        return new Timer(loop.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS));
    }

    public static Timer every(EventLoop loop, Duration period, Runnable task) {
        return new Timer(loop.scheduleWithFixedDelay(task, period.toNanos(), period.toNanos(), TimeUnit.NANOSECONDS));
    }

    public static Timer closing(Channel channel, Duration delay) {
        return after(channel.eventLoop(), delay, () -> {
            var unused = channel.close();
        });
    }

    /** Between three quarters of a delay and all of it, so that a fleet does not act in step. */
    public static Duration jittered(Duration delay) {
        return delay.minusNanos(ThreadLocalRandom.current().nextLong(delay.toNanos() / 4 + 1));
    }

    public static Duration doubled(Duration delay, Duration most) {
        return delay.multipliedBy(2).compareTo(most) < 0 ? delay.multipliedBy(2) : most;
    }

    public void cancel() {
        task.cancel(false);
    }
}
