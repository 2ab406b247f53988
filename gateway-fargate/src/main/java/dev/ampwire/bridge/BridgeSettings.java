package dev.ampwire.bridge;

import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.broker.LinkLimits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.model.topics.Topics;
import java.util.List;

/**
 * How a bridge runs.
 *
 * @param framesPerSecond the rate above which a station is slowed down
 */
public record BridgeSettings(
        Broker broker,
        List<Listener> listeners,
        Topics topics,
        Timeouts timeouts,
        LinkLimits links,
        int eventLoops,
        int framesPerSecond) {
    public static final int DEFAULT_FRAMES_PER_SECOND = 200;

    public BridgeSettings {
        if (listeners.isEmpty() || framesPerSecond < 1) {
            throw new IllegalArgumentException("A bridge needs a listener, and a rate of at least one frame a second");
        }
        listeners = List.copyOf(listeners);
    }
}
