package dev.ampwire.bridge.broker;

import static dev.ampwire.model.topics.MessageType.REQUEST;
import static dev.ampwire.model.topics.MessageType.RESPONSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ampwire.bridge.Bridge;
import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.bridge.TestBroker;
import dev.ampwire.bridge.TestSettings;
import dev.ampwire.bridge.limits.Timeouts;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class BrokerLinkTest extends BridgeFixture {
    private final AtomicInteger connects = new AtomicInteger();

    private Consumer<TestSettings> through(int port) {
        Broker counting = client -> {
            connects.incrementAndGet();
            return client.serverHost("127.0.0.1").serverPort(port);
        };
        return settings -> {
            settings.broker = counting;
            settings.bootHold = Timeouts.DEFAULT.bootHold();
        };
    }

    private void exchange(RawStation station, String id) throws IOException {
        station.send("[2,\"" + id + "\",\"Heartbeat\",{}]");
        backend.answer(backend.next(REQUEST, "Heartbeat"), RESPONSE, "{}");
        assertThat(station.text()).isEqualTo("[3,\"" + id + "\",{}]");
    }

    @Test
    void aSocketAndItsCallOutliveTheBroker() throws IOException {
        try (Relay relay = new Relay()) {
            Bridge bridge = backend.start(through(relay.port()));
            try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
                backend.next(MessageType.PRESENCE, Presence.CONNECTED);
                relay.cut();
                await().until(() -> !bridge.healthy());
                station.send("[2,\"a\",\"StopTransaction\",{}]");
                relay.broken = false;

                backend.next(MessageType.PRESENCE, Presence.CONNECTED);
                backend.answer(backend.next(REQUEST, "StopTransaction"), RESPONSE, "{}");
                assertThat(station.text()).isEqualTo("[3,\"a\",{}]");
                await().until(bridge::healthy);
            }
        }
    }

    @Test
    void connectionsAreRenewedWithFreshCredentialsAndWithoutAGap() throws IOException {
        Bridge bridge = backend.start(
                through(TestBroker.PORT).andThen(settings -> settings.brokerRenewal = Duration.ofMillis(300)));
        try (RawStation station = RawStation.connect(bridge, "CP1", "ocpp1.6")) {
            for (int call = 0; connects.get() < 12; call++) {
                exchange(station, "m" + call);
                assertThat(bridge.healthy()).isTrue();
            }
        }
    }

    @Test
    void stationsSharePacedConnections() throws IOException {
        Bridge bridge = backend.start(through(TestBroker.PORT).andThen(settings -> settings.paced = true));
        List<RawStation> stations = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            backend.register("S" + i);
            stations.add(RawStation.connect(bridge, "S" + i, "ocpp1.6"));
        }
        assertThat(connects.get()).isBetween(3, 2 + Runtime.getRuntime().availableProcessors());
        exchange(stations.get(0), "first");
        exchange(stations.get(119), "last");
        for (RawStation station : stations) {
            station.close();
        }
        await().until(() -> bridge.stations() == 0);
    }
}
