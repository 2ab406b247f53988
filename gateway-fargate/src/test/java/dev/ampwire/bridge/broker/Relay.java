package dev.ampwire.bridge.broker;

import dev.ampwire.bridge.TestBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP hop in front of the broker, which a test can break. */
final class Relay implements AutoCloseable {
    volatile boolean broken;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Relay() throws IOException {
        var unused = threads.submit(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), TestBroker.PORT);
                sockets.addAll(List.of(client, broker));
                copy(client, broker);
                copy(broker, client);
            }
            return null;
        });
    }

    int port() {
        return server.getLocalPort();
    }

    void cut() throws IOException {
        broken = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        cut();
        server.close();
        threads.shutdown();
    }

    private void copy(Socket from, Socket to) {
        var unused = threads.submit(() -> {
            try (from;
                    to) {
                return broken ? 0 : from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }
}
