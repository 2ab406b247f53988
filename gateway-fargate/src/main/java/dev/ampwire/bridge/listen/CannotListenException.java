package dev.ampwire.bridge.listen;

import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;

/** A listener could not be opened. The message is one line for the operator. */
public final class CannotListenException extends RuntimeException {
    public CannotListenException(InetSocketAddress address, Throwable cause) {
        super(
                "Cannot listen for stations on " + address.getHostString() + ":" + address.getPort() + ": "
                        + requireNonNullElse(cause.getMessage(), "the host is unknown"),
                cause);
    }
}
