package dev.ampwire.bridge.broker;

import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.topics.Message;
import java.time.Duration;

/**
 * Publishes a message until it is answered. Each wait is twice the last, and no copy is added while one is still on its
 * way to the broker, so that repeats do not feed an overload.
 */
public final class Republisher {
    private static final Duration MAX_WAIT = Duration.ofMinutes(1);

    private final BrokerLink link;
    private final PublishQueue.SenderQueue sender;
    private final Message message;
    private PublishQueue.PendingMessage pending;
    private Timer timer;

    public Republisher(BrokerLink link, PublishQueue.SenderQueue sender, Message message, Duration firstWait) {
        this.link = link;
        this.sender = sender;
        this.message = message;
        this.pending = link.publishQueue().post(sender, message);
        this.timer = Timer.after(link.loop(), Timer.jittered(firstWait), () -> repeat(firstWait));
    }

    /** Adds no more copies, but lets one that is waiting go out. */
    public void stop() {
        timer.cancel();
    }

    public void withdraw() {
        stop();
        pending.withdraw();
    }

    private void repeat(Duration lastWait) {
        if (pending.isSettled()) {
            pending = link.publishQueue().post(sender, message);
        }
        Duration wait = Timer.doubled(lastWait, MAX_WAIT);
        timer = Timer.after(link.loop(), Timer.jittered(wait), () -> repeat(wait));
    }
}
