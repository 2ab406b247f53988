package dev.ampwire.bridge.handshake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.bridge.socket.PerMessageDeflate;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The bridge's HTTP responses. Header names have their usual capitals, because some firmware compares them exactly. */
final class HttpResponses {
    /** RFC 6455, 1.3. */
    private static final String ACCEPT_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

    private HttpResponses() {}

    static ByteBuf upgrade(UpgradeRequest request, PerMessageDeflate deflate) {
        StringBuilder head = new StringBuilder("HTTP/1.1 101 Switching Protocols\r\n")
                .append("Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ")
                .append(accept(request.headers().get(HttpHeaderNames.SEC_WEBSOCKET_KEY)));
        request.subprotocol()
                .ifPresent(name -> head.append("\r\nSec-WebSocket-Protocol: ").append(name));
        if (deflate.agreement() != null) {
            head.append("\r\nSec-WebSocket-Extensions: ").append(deflate.agreement());
        }
        return Unpooled.copiedBuffer(head.append("\r\n\r\n"), ISO_8859_1);
    }

    static ByteBuf text(int status, String line) {
        String advice = switch (status) {
            case 401 -> "WWW-Authenticate: Basic realm=\"ocpp\", charset=\"UTF-8\"\r\n";
            case 426 -> "Upgrade: websocket\r\nSec-WebSocket-Version: 13\r\n";
            case 429, 503 -> "Retry-After: 10\r\n";
            default -> "";
        };
        return Unpooled.copiedBuffer(
                "HTTP/1.1 " + HttpResponseStatus.valueOf(status) + "\r\n" + advice
                        + "Connection: close\r\nContent-Type: text/plain\r\nContent-Length: " + (line.length() + 1)
                        + "\r\n\r\n" + line + "\n",
                ISO_8859_1);
    }

    private static String accept(String key) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-1").digest((key + ACCEPT_GUID).getBytes(ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
