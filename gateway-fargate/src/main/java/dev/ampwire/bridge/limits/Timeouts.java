package dev.ampwire.bridge.limits;

import java.time.Duration;

/**
 * How long the bridge waits.
 *
 * @param ping between two pings
 * @param command for a station's answer
 * @param call for a function's answer. Stations give up after 30 s
 * @param bootHold for a new connection's first call to be answered, before commands go out anyway
 * @param stall for a client to finish its handshake, or to read what was written to it
 * @param brokerRenewal before an MQTT connection is replaced. IoT Core ends one after 24 h
 */
public record Timeouts(
        Duration ping, Duration command, Duration call, Duration bootHold, Duration stall, Duration brokerRenewal) {
    public static final Timeouts DEFAULT = new Timeouts(
            Duration.ofSeconds(45),
            Duration.ofSeconds(30),
            Duration.ofSeconds(25),
            Duration.ofSeconds(5),
            Duration.ofSeconds(30),
            Duration.ofHours(20));

    /** The defaults, but for the two that an operator can set. */
    public static Timeouts of(Duration ping, Duration command) {
        return new Timeouts(ping, command, DEFAULT.call, DEFAULT.bootHold, DEFAULT.stall, DEFAULT.brokerRenewal);
    }
}
