package dev.ampwire.sqlite;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.util.Native;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A list as one blob: its length and its elements, in a Zstandard frame. Records that stand side by side are much alike,
 * and shrink to a tenth.
 */
final class Packed {
    /** The threads that pack are the databases' writers, and use these again for each list. */
    private static final ThreadLocal<Packed> PACKERS = ThreadLocal.withInitial(Packed::new);

    private final ByteSink plain = new ByteSink();
    private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1).setChecksum(true);
    private byte[] packed = new byte[0];

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    private Packed() {}

    /** It is unpacked into a temporary file, which must not first be tried by a commit when the disk is full. */
    static void loadLibrary() {
        try {
            Native.load();
        } catch (LinkageError e) {
            throw new CannotOpenException(
                    "Cannot load Zstandard from " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage() + ").",
                    e);
        }
    }

    static <T> byte[] pack(Collection<T> elements, BiConsumer<T, ByteSink> writer) {
        Packed packer = PACKERS.get();
        packer.plain.clear();
        packer.plain.writeInt(elements.size());
        for (T element : elements) {
            writer.accept(element, packer.plain);
        }
        return packer.frame();
    }

    static <T> List<T> unpack(byte[] blob, Reader<T> reader) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(decompress(blob)))) {
            List<T> elements = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                elements.add(reader.read(in));
            }
            return elements;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] compress(byte[] bytes) {
        return PACKERS.get().zstd.compress(bytes);
    }

    static byte[] decompress(byte[] frame) {
        return Zstd.decompress(frame, Math.toIntExact(Zstd.getFrameContentSize(frame)));
    }

    private byte[] frame() {
        int bound = Math.toIntExact(Zstd.compressBound(plain.array().length));
        if (packed.length != bound) {
            packed = new byte[bound];
        }
        return Arrays.copyOf(packed, zstd.compressByteArray(packed, 0, bound, plain.array(), 0, plain.size()));
    }
}
