package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.sqlite.threads.Threads;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A bare WebSocket client, because libraries refuse to send what real chargers do. */
public final class Wire implements AutoCloseable {
    public static final int TEXT = 1;
    public static final int BINARY = 2;

    private final Socket socket;
    private final DataInputStream in;
    private final String head;
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final AtomicInteger pings = new AtomicInteger();
    private volatile boolean pongs = true;

    /** Sends the upgrade request, and reads the head of the response. */
    public Wire(String url, String path, Map<String, String> headers) {
        try {
            URI server = URI.create(url);
            socket = new Socket(server.getHost(), server.getPort());
            socket.setTcpNoDelay(true);
            StringBuilder request = new StringBuilder("GET " + path + " HTTP/1.1\r\nHost: " + server.getAuthority()
                    + "\r\n"
                    + "Upgrade: websocket\r\n"
                    + (headers.containsKey("connection") ? "" : "Connection: Upgrade\r\n")
                    + "Sec-WebSocket-Version: 13\r\n"
                    + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n");
            // A header whose value is null is left out.
            headers.forEach((name, value) -> request.append(value == null ? "" : name + ": " + value + "\r\n"));
            socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
            in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            StringBuilder response = new StringBuilder();
            while (response.indexOf("\r\n\r\n") < 0) {
                response.append((char) in.readUnsignedByte());
            }
            head = response.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String basic(String user, byte[] password) {
        byte[] name = (user + ":").getBytes(UTF_8);
        return "Basic "
                + Base64.getEncoder()
                        .encodeToString(ByteBuffer.allocate(name.length + password.length)
                                .put(name)
                                .put(password)
                                .array());
    }

    public int status() {
        return Integer.parseInt(head.substring(9, 12));
    }

    public Optional<String> header(String name) {
        return Pattern.compile("(?im)^" + name + ": *(.*)$")
                .matcher(head)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    /** Completes with the close code, or 1006 if the socket ended without one. */
    public CompletableFuture<Integer> closed() {
        return closed;
    }

    public int pings() {
        return pings.get();
    }

    public void ignorePings() {
        pongs = false;
    }

    /** Hands over each text frame. Any other data frame ends the connection, since Ampwire must send none. */
    void listen(Consumer<String> consumer) {
        Threads.start("wire", () -> {
            try (socket) {
                while (!closed.isDone()) {
                    int opcode = in.readUnsignedByte() & 0x0F;
                    int length = in.readUnsignedByte();
                    byte[] payload = in.readNBytes(
                            length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length);
                    switch (opcode) {
                        case TEXT -> consumer.accept(new String(payload, UTF_8));
                        case 9 -> pong(payload);
                        default ->
                            closed.complete(
                                    opcode == 8 && payload.length >= 2
                                            ? (int) ByteBuffer.wrap(payload).getShort()
                                            : 1006);
                    }
                }
            } catch (IOException | UncheckedIOException e) {
                closed.complete(1006);
            }
        });
    }

    /** The mask is all zeros, which leaves the payload as it is. */
    public synchronized void send(int opcode, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(payload.length + 14).put((byte) (0x80 | opcode));
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else if (payload.length < 65536) {
            frame.put((byte) 0xFE).putShort((short) payload.length);
        } else {
            frame.put((byte) 0xFF).putLong(payload.length);
        }
        frame.putInt(0).put(payload);
        try {
            socket.getOutputStream().write(frame.array(), 0, frame.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void pong(byte[] payload) {
        pings.incrementAndGet();
        if (pongs) {
            send(10, payload);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
