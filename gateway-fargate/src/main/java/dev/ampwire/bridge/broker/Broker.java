package dev.ampwire.bridge.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import io.netty.channel.EventLoop;

/** Says how to reach the MQTT broker. */
@FunctionalInterface
public interface Broker {
    /**
     * Sets the address, transport and credentials of a new client. It is called off the event loops, and anew for every
     * connection, so it may block and may sign a URL. The client id is already set, and starts with {@code ampwire-}.
     */
    Mqtt5ClientBuilder configure(Mqtt5ClientBuilder client);

    /** The event loop that the client is given in the place of this one. */
    default EventLoop adapt(EventLoop loop) {
        return loop;
    }

    /** Plain TCP, with a user name and password. */
    static Broker tcp(String host, int port, String user, String password) {
        return client -> client.serverHost(host)
                .serverPort(port)
                .simpleAuth()
                .username(user)
                .password(password.getBytes(UTF_8))
                .applySimpleAuth();
    }
}
