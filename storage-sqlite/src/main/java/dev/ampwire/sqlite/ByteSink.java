package dev.ampwire.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Writes what a {@link java.io.DataInput} reads, into an array that grows. The JDK's streams take a call for each byte. */
final class ByteSink {
    private static final int FIRST_BYTES = 64 << 10;
    private static final int USUAL_BYTES = 2 << 20;

    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BYTES);

    void writeByte(int value) {
        room(1).put((byte) value);
    }

    void writeBoolean(boolean value) {
        writeByte(value ? 1 : 0);
    }

    void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    void write(byte[] bytes) {
        room(bytes.length).put(bytes);
    }

    void writeText(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length == text.length()) {
            room(Short.BYTES + bytes.length).putShort((short) bytes.length).put(bytes);
        } else {
            write(modifiedUtf8(text));
        }
    }

    /** The first {@link #size} bytes of it count. */
    byte[] array() {
        return buffer.array();
    }

    int size() {
        return buffer.position();
    }

    void clear() {
        buffer = buffer.capacity() > USUAL_BYTES ? ByteBuffer.allocate(FIRST_BYTES) : buffer.clear();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.position() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    private static byte[] modifiedUtf8(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
