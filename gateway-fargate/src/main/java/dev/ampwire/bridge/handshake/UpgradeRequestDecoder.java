package dev.ampwire.bridge.handshake;

import dev.ampwire.bridge.limits.Limits;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpRequestDecoder;

/** Reads the upgrade request, also from a station that leaves the spaces in its id unescaped. */
public final class UpgradeRequestDecoder extends HttpRequestDecoder {
    public UpgradeRequestDecoder() {
        super(new HttpDecoderConfig()
                .setMaxInitialLineLength(Limits.MAX_REQUEST_LINE_BYTES)
                .setMaxHeaderSize(Limits.MAX_HEADER_BYTES));
    }

    @Override
    protected HttpMessage createMessage(String[] line) throws Exception {
        String rest = line[1] + " " + line[2];
        int version = rest.lastIndexOf(' ');
        return super.createMessage(
                new String[] {line[0], rest.substring(0, version).replace(" ", "%20"), rest.substring(version + 1)});
    }
}
