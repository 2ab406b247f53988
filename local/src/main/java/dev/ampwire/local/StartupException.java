package dev.ampwire.local;

import java.net.InetSocketAddress;

/** Something that the user must put right before Ampwire can run. Its message is one line, or one and a list. */
public final class StartupException extends RuntimeException {
    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }

    public static StartupException cannotListen(InetSocketAddress address, String flag, Throwable cause) {
        return new StartupException(
                "Cannot listen on " + address.getHostString() + ":" + address.getPort() + " (" + cause.getMessage()
                        + "). Choose another port with " + flag + ".",
                cause);
    }
}
