package dev.ampwire.bridge.aws;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpClientCodec;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/**
 * Gets a presigned query onto the wire as it was signed. The MQTT client escapes the percent signs of a WebSocket's query
 * again (hivemq-mqtt-client 1.4.2), and leaves a token's plus signs bare if it is given them unescaped. It offers no hook
 * into its pipeline, so this handler joins each channel as its event loop registers it, and mends the first write.
 */
final class PresignedQueryHandler extends ChannelOutboundHandlerAdapter {
    static EventLoop on(EventLoop loop) {
        return (EventLoop) Proxy.newProxyInstance(
                EventLoop.class.getClassLoader(), new Class<?>[] {EventLoop.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("register")
                            && arguments.length == 1
                            && arguments[0] instanceof Channel channel) {
                        return register(loop, channel);
                    }
                    try {
                        return method.invoke(loop, arguments);
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                });
    }

    /** The place is between TLS and HTTP. With TLS, the client adds HTTP only after the handshake. */
    private static ChannelFuture register(EventLoop loop, Channel channel) {
        return loop.register(channel).addListener(registered -> {
            ChannelPipeline pipeline = channel.pipeline();
            ChannelHandlerContext http = pipeline.context(HttpClientCodec.class);
            if (http == null) {
                pipeline.addLast(new PresignedQueryHandler());
            } else {
                pipeline.addBefore(http.name(), null, new PresignedQueryHandler());
            }
        });
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        ByteBuf request = (ByteBuf) message;
        String mended = request.toString(ISO_8859_1).replace("%25", "%");
        request.release();
        var unused = context.write(Unpooled.copiedBuffer(mended, ISO_8859_1), promise);
        context.pipeline().remove(this);
    }
}
