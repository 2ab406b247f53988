package dev.ampwire.bridge.socket;

import dev.ampwire.bridge.limits.Limits;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.extensions.WebSocketExtensionData;
import io.netty.handler.codec.http.websocketx.extensions.WebSocketExtensionUtil;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * RFC 7692 compression, as agreed with one station. No context is kept between messages, so a thread's zlib streams
 * serve all its stations; Netty's own handlers hold a pair for each.
 *
 * @param agreement the value of the response header, or null if nothing was agreed
 * @param writes whether outgoing messages may be compressed
 */
public record PerMessageDeflate(@Nullable String agreement, boolean writes) {
    static final int RSV1 = 4;

    private static final String NAME = "permessage-deflate";
    private static final String SERVER_WINDOW = "server_max_window_bits";
    private static final Set<String> PARAMETERS =
            Set.of(SERVER_WINDOW, "client_max_window_bits", "server_no_context_takeover", "client_no_context_takeover");
    private static final PerMessageDeflate OFF = new PerMessageDeflate(null, false);
    private static final PerMessageDeflate ON =
            new PerMessageDeflate(NAME + "; server_no_context_takeover; client_no_context_takeover", true);
    private static final int WORTHWHILE_BYTES = 512;
    private static final byte[] TAIL = {0, 0, -1, -1};
    private static final ThreadLocal<Inflater> INFLATER = ThreadLocal.withInitial(() -> new Inflater(true));
    private static final ThreadLocal<Deflater> DEFLATER =
            ThreadLocal.withInitial(() -> new Deflater(Deflater.DEFAULT_COMPRESSION, true));

    public static PerMessageDeflate negotiate(String offers) {
        for (WebSocketExtensionData offer : WebSocketExtensionUtil.extractExtensions(offers)) {
            if (!offer.name().equals(NAME)
                    || !PARAMETERS.containsAll(offer.parameters().keySet())) {
                continue;
            }
            String window = offer.parameters().get(SERVER_WINDOW);
            if (window == null) {
                return ON;
            }
            if (window.matches("8|9|1[0-5]")) {
                // The JDK has only the largest window. Messages sent as they are honour any.
                return new PerMessageDeflate(ON.agreement + "; " + SERVER_WINDOW + "=" + window, window.equals("15"));
            }
        }
        return OFF;
    }

    boolean shrinks(byte[] message) {
        return writes && message.length >= WORTHWHILE_BYTES;
    }

    byte[] read(int reservedBits, byte[] message) {
        if (reservedBits == 0) {
            return message;
        }
        if (reservedBits != RSV1 || agreement == null) {
            throw new CorruptedWebSocketFrameException(
                    WebSocketCloseStatus.PROTOCOL_ERROR, "The frame uses an extension that was not agreed");
        }
        Inflater inflater = INFLATER.get();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        byte[] chunk = new byte[2048];
        try {
            inflater.setInput(ByteBuffer.allocate(message.length + TAIL.length)
                    .put(message)
                    .put(TAIL)
                    .flip());
            for (int count = inflater.inflate(chunk); count > 0; count = inflater.inflate(chunk)) {
                if (plain.size() + count > Limits.MAX_FRAME_BYTES) {
                    throw new TooLongFrameException();
                }
                plain.write(chunk, 0, count);
            }
            return plain.toByteArray();
        } catch (DataFormatException e) {
            throw new CorruptedWebSocketFrameException(WebSocketCloseStatus.PROTOCOL_ERROR, e);
        } finally {
            inflater.reset();
        }
    }

    static byte[] deflate(byte[] message) {
        Deflater deflater = DEFLATER.get();
        // More than zlib's worst case, so one call takes all.
        byte[] out = new byte[message.length + message.length / 8 + 64];
        deflater.setInput(message);
        int length = deflater.deflate(out, 0, out.length, Deflater.SYNC_FLUSH);
        deflater.reset();
        return Arrays.copyOf(out, length - TAIL.length);
    }
}
