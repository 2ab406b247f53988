package dev.ampwire.bridge.listen;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * Keeps a port for a listener that starts later. A port that is only found free can be given to any other socket in
 * the meantime. Linux never picks a port that is bound, and yet lets a listener share it with a socket that does not
 * listen. Where the system refuses to share, the port is checked and not held.
 */
public final class HeldPort implements AutoCloseable {
    private final Socket holder;
    private final int number;

    private HeldPort(Socket holder, int number) {
        this.holder = holder;
        this.number = number;
    }

    /**
     * @param address with port 0 for any free one
     * @throws IOException if no listener could have it
     */
    public static HeldPort at(InetSocketAddress address) throws IOException {
        Socket holder = new Socket();
        try {
            holder.setReuseAddress(true);
            holder.bind(address);
            InetSocketAddress held = new InetSocketAddress(address.getAddress(), holder.getLocalPort());
            try {
                tryListening(held);
            } catch (IOException notShared) {
                holder.close();
                tryListening(held);
            }
            return new HeldPort(holder, held.getPort());
        } catch (IOException e) {
            holder.close();
            throw e;
        }
    }

    /** @param port 0 for any free one */
    public static HeldPort onLoopback(int port) throws IOException {
        return at(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    public int number() {
        return number;
    }

    /** A listener that has taken the port keeps it. */
    @Override
    public void close() {
        try {
            holder.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void tryListening(InetSocketAddress address) throws IOException {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(address);
        }
    }
}
