package dev.ampwire.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A WebSocket client on a bare socket, which can send what no library would. */
public final class RawStation implements AutoCloseable {
    public static final int TEXT = 0x81;
    public static final int BINARY = 0x82;
    static final int CLOSE = 0x88;
    public static final int PING = 0x89;
    public static final int PONG = 0x8A;
    public static final int COMPRESSED = 0xC1;

    public record Received(int head, byte[] bytes) {}

    public final String response;
    private final Socket socket;
    private final DataInputStream in;

    public RawStation(int port, String path, String... headers) throws IOException {
        this(new Socket(InetAddress.getLoopbackAddress(), port), path, headers);
    }

    public RawStation(Socket socket, String path, String... headers) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(15_000);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 512));
        String request = "GET " + path + " HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readUnsignedByte());
        }
        response = head.toString();
    }

    public static RawStation connect(Bridge bridge, String id, String subprotocol, String... more) throws IOException {
        List<String> headers = new ArrayList<>(List.of(more));
        headers.add(basic(id, Backend.PASSWORD.getBytes(UTF_8)));
        headers.add("Sec-WebSocket-Protocol: " + subprotocol);
        RawStation station = new RawStation(bridge.port(), "/ocpp/" + id, headers.toArray(String[]::new));
        assertThat(station.status()).isEqualTo(101);
        return station;
    }

    /** The status with which a handshake is answered. */
    public static int knock(int port, String path, String... headers) throws IOException {
        try (RawStation station = new RawStation(port, path, headers)) {
            return station.status();
        }
    }

    /** Proves that the socket is served, with a call that the bridge answers itself. */
    public void assertServed() throws IOException {
        send("[2,\"alive\",\"Dance\",{}]");
        assertThat(text()).startsWith("[4,\"alive\"");
    }

    public String body() throws IOException {
        return new String(in.readAllBytes(), UTF_8).strip();
    }

    public static String basic(String user, byte[] password) {
        ByteArrayOutputStream pair = new ByteArrayOutputStream();
        pair.writeBytes((user + ":").getBytes(UTF_8));
        pair.writeBytes(password);
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(pair.toByteArray());
    }

    public int status() {
        return Integer.parseInt(response.substring(9, 12));
    }

    public void send(String text) throws IOException {
        send(TEXT, text.getBytes(UTF_8));
    }

    /** Masks with zeros, which leaves the bytes as they are. */
    public void send(int head, byte[] bytes) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(frame);
        out.write(head);
        if (bytes.length < 126) {
            out.write(0x80 | bytes.length);
        } else if (bytes.length < 65_536) {
            out.write(0x80 | 126);
            out.writeShort(bytes.length);
        } else {
            out.write(0x80 | 127);
            out.writeLong(bytes.length);
        }
        out.writeInt(0);
        out.write(bytes);
        frame.writeTo(socket.getOutputStream());
    }

    public Received readAny() throws IOException {
        int head = in.readUnsignedByte();
        int length = in.readUnsignedByte();
        return new Received(
                head,
                in.readNBytes(length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length));
    }

    public Received read() throws IOException {
        Received frame = readAny();
        return frame.head() == PING ? read() : frame;
    }

    public String text() throws IOException {
        Received frame = read();
        assertThat(frame.head()).as(new String(frame.bytes(), UTF_8)).isEqualTo(TEXT);
        return new String(frame.bytes(), UTF_8);
    }

    /** Skips to the close frame, and gives its code. */
    public int closeCode() throws IOException {
        Received frame = read();
        return frame.head() == CLOSE ? ByteBuffer.wrap(frame.bytes()).getShort() : closeCode();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
