package dev.ampwire.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Optional;

/** An OCPP version, oldest first. */
public enum Protocol {
    OCPP_16("1.6"),
    OCPP_201("2.0.1"),
    OCPP_21("2.1");

    private static final List<Protocol> ALL = List.of(values());

    private final String version;
    private final String subprotocol;

    Protocol(String version) {
        this.version = version;
        this.subprotocol = "ocpp" + version;
    }

    public static Optional<Protocol> of(String subprotocol) {
        for (Protocol protocol : ALL) {
            if (protocol.subprotocol.equalsIgnoreCase(subprotocol)) {
                return Optional.of(protocol);
            }
        }
        return Optional.empty();
    }

    public String version() {
        return version;
    }

    /** The name in the WebSocket handshake, and in the API. */
    @JsonValue
    public String subprotocol() {
        return subprotocol;
    }

    public boolean is16() {
        return this == OCPP_16;
    }
}
