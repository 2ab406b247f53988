package dev.ampwire.bridge;

import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.bridge.broker.LinkLimits;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.bridge.listen.Listener;
import dev.ampwire.model.topics.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The settings of a test's bridge, for the test to change. */
public final class TestSettings {
    public final List<Listener> listeners = new ArrayList<>(List.of(Listener.direct("127.0.0.1", 0)));
    public Broker broker = Broker.tcp("127.0.0.1", TestBroker.PORT, "bridge", "secret");
    public Duration ping = Timeouts.DEFAULT.ping();
    public Duration command = Timeouts.DEFAULT.command();
    public Duration call = Timeouts.DEFAULT.call();
    public Duration bootHold = Duration.ZERO;
    public Duration stall = Timeouts.DEFAULT.stall();
    public Duration brokerRenewal = Timeouts.DEFAULT.brokerRenewal();
    public boolean paced;
    public int framesPerSecond = BridgeSettings.DEFAULT_FRAMES_PER_SECOND;

    BridgeSettings build(Topics topics) {
        return new BridgeSettings(
                broker,
                listeners,
                topics,
                new Timeouts(ping, command, call, bootHold, stall, brokerRenewal),
                new LinkLimits(LinkLimits.IOT_CORE.stations(), LinkLimits.IOT_CORE.filtersPerRequest(), paced),
                2,
                framesPerSecond);
    }
}
