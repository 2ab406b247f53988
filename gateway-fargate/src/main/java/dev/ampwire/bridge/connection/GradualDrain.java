package dev.ampwire.bridge.connection;

import dev.ampwire.bridge.limits.Timer;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.function.IntConsumer;

/**
 * Sends a bridge's stations away a few at a time, so that they do not all reconnect at once. The bridge goes on serving
 * and admitting stations, so a drain that was started in error costs each at most a reconnect.
 */
public final class GradualDrain {
    /** Within this, every station has been asked to leave. */
    private static final Duration SPREAD = Duration.ofSeconds(60);

    /** How long a station that is asked to leave may take over its calls and commands. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    /** From the start until the last socket has closed. */
    public static final Duration LENGTH = SPREAD.plus(PATIENCE);

    private static final Duration STEP = Duration.ofMillis(250);

    private final EventLoop loop;
    private final IntConsumer dismissOneIn;
    private Timer steps = Timer.NONE;
    private int stepsLeft;

    /** @param dismissOneIn asks one in so many of the remaining stations to leave, rounded up */
    public GradualDrain(EventLoop loop, IntConsumer dismissOneIn) {
        this.loop = loop;
        this.dismissOneIn = dismissOneIn;
    }

    /** Does nothing while a drain is under way. May be called on any thread. */
    public void start() {
        loop.execute(() -> {
            if (stepsLeft == 0) {
                stepsLeft = (int) SPREAD.dividedBy(STEP);
                steps = Timer.every(loop, STEP, this::step);
            }
        });
    }

    /** The stations that have not been asked to leave stay. May be called on any thread. */
    public void stop() {
        loop.execute(() -> {
            stepsLeft = 0;
            steps.cancel();
        });
    }

    private void step() {
        dismissOneIn.accept(stepsLeft--);
        if (stepsLeft == 0) {
            steps.cancel();
        }
    }
}
