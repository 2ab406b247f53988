package dev.ampwire.bridge.listen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class HeldPortTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @Test
    void aListenerTakesTheHeldPortAndKeepsIt() throws IOException {
        HeldPort held = HeldPort.onLoopback(0);
        try (ServerSocket listener = new ServerSocket(held.number(), 1, LOOPBACK)) {
            held.close();
            try (Socket client = new Socket(LOOPBACK, held.number());
                    Socket accepted = listener.accept()) {
                assertThat(accepted.getPort()).isEqualTo(client.getLocalPort());
            }
        }
    }

    @Test
    void aPortWithAListenerIsRefused() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 1, LOOPBACK)) {
            assertThatThrownBy(() -> HeldPort.onLoopback(listener.getLocalPort()))
                    .isInstanceOf(BindException.class);
        }
    }

    /** Were the 200 not held, about 50 of the 2,000 would get one of them. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void nobodyWhoAsksForAFreePortIsGivenAHeldOne() throws IOException {
        Map<Integer, HeldPort> held = new HashMap<>();
        try {
            for (int i = 0; i < 200; i++) {
                HeldPort port = HeldPort.onLoopback(0);
                assertThat(held.put(port.number(), port)).isNull();
            }
            for (int i = 0; i < 2000; i++) {
                try (ServerSocket other = new ServerSocket(0, 1, LOOPBACK)) {
                    assertThat(held).doesNotContainKey(other.getLocalPort());
                }
            }
        } finally {
            held.values().forEach(HeldPort::close);
        }
    }
}
