package dev.ampwire.sqlite;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * A list as one blob: its length and its elements, in a Zstandard frame. Records that stand side by side are much alike,
 * and shrink to a tenth.
 */
final class Packed {
    /** The threads that pack are the databases' writers. */
    private static final ThreadLocal<Buffer> BUFFERS = ThreadLocal.withInitial(Buffer::new);

    interface Writer<T> {
        void write(T element, DataOutput out) throws IOException;
    }

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    private Packed() {}

    static <T> byte[] pack(Collection<T> elements, Writer<T> writer) {
        Buffer buffer = BUFFERS.get();
        buffer.size = 0;
        try {
            buffer.data.writeInt(elements.size());
            for (T element : elements) {
                writer.write(element, buffer.data);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return buffer.compressed();
    }

    static <T> List<T> unpack(byte[] blob, Reader<T> reader) {
        byte[] plain = Zstd.decompress(blob, Math.toIntExact(Zstd.getFrameContentSize(blob)));
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain))) {
            List<T> elements = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                elements.add(reader.read(in));
            }
            return elements;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Used again for each list, and not synchronized as the JDK's own is. */
    private static final class Buffer extends OutputStream {
        private static final int USUAL_BYTES = 1 << 20;

        private final DataOutputStream data = new DataOutputStream(this);
        private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1);
        private byte[] plain = new byte[0];
        private byte[] packed = new byte[0];
        private int size;

        @Override
        public void write(int value) {
            makeRoom(1);
            plain[size++] = (byte) value;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            makeRoom(length);
            System.arraycopy(bytes, offset, plain, size, length);
            size += length;
        }

        byte[] compressed() {
            int bound = Math.toIntExact(Zstd.compressBound(plain.length));
            if (packed.length < bound) {
                packed = new byte[bound];
            }
            byte[] blob = Arrays.copyOf(packed, zstd.compressByteArray(packed, 0, packed.length, plain, 0, size));
            if (plain.length > USUAL_BYTES) {
                plain = new byte[0];
                packed = new byte[0];
            }
            return blob;
        }

        private void makeRoom(int more) {
            if (size + more > plain.length) {
                plain = Arrays.copyOf(plain, Math.max(size + more, 2 * plain.length));
            }
        }
    }
}
