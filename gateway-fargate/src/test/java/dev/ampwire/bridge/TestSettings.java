package dev.ampwire.bridge;

import dev.ampwire.model.topics.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The settings of a test's bridge, for the test to change. */
final class TestSettings {
    final List<Listener> listeners = new ArrayList<>(List.of(Listener.direct("127.0.0.1", 0)));
    Broker broker = Broker.tcp("127.0.0.1", TestBroker.PORT, "bridge", "secret");
    Duration ping = Timeouts.DEFAULT.ping();
    Duration command = Timeouts.DEFAULT.command();
    Duration call = Timeouts.DEFAULT.call();
    Duration bootHold = Duration.ZERO;
    Duration stall = Timeouts.DEFAULT.stall();
    Duration brokerRenewal = Timeouts.DEFAULT.brokerRenewal();
    boolean paced;
    int framesPerSecond = BridgeSettings.DEFAULT_FRAMES_PER_SECOND;

    BridgeSettings build(Topics topics) {
        return new BridgeSettings(
                broker,
                listeners,
                topics,
                new Timeouts(ping, command, call, bootHold, stall, brokerRenewal),
                paced,
                framesPerSecond);
    }
}
