package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The load balancer: hands connections to the healthy bridges in turn, and adds the headers that an ALB adds. */
final class Balancer {
    private static final String FORWARDED = "\r\nX-Forwarded-For: 127.0.0.1\r\nX-Forwarded-Proto: http";

    final List<Target> targets = new CopyOnWriteArrayList<>();
    final int port;
    private int turn;

    Balancer(Loopback loopback) {
        port = loopback.listen(this::accept);
    }

    private void accept(Channel station) {
        // An ALB that has no healthy target tries the unhealthy ones.
        List<Target> healthy = in(Target.State.HEALTHY);
        List<Target> usable = healthy.isEmpty() ? in(Target.State.UNHEALTHY) : healthy;
        if (usable.isEmpty()) {
            var unused = station.close();
            return;
        }
        Target target = usable.get(turn++ % usable.size());
        target.connections.add(station);
        station.closeFuture().addListener(closed -> target.connections.remove(station));
        station.config().setAutoRead(false);
        ChannelFuture bridge = new Bootstrap()
                .group(station.eventLoop())
                .channel(NioSocketChannel.class)
                .handler(new Relay(station, null))
                .connect(target.address);
        station.pipeline().addLast(new Relay(bridge.channel(), new StringBuilder()));
        bridge.addListener(connected -> {
            station.config().setAutoRead(true);
            if (!connected.isSuccess()) {
                var unused = station.close();
            }
        });
    }

    private List<Target> in(Target.State state) {
        return targets.stream().filter(target -> target.state() == state).toList();
    }

    private static final class Relay extends ChannelInboundHandlerAdapter {
        private final Channel other;

        /** The request so far, until its head is whole. */
        private StringBuilder head;

        Relay(Channel other, StringBuilder head) {
            this.other = other;
            this.head = head;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            if (head != null) {
                int end = head.append(bytes.toString(ISO_8859_1)).indexOf("\r\n\r\n");
                bytes.release();
                if (end < 0) {
                    return;
                }
                bytes = Unpooled.copiedBuffer(head.insert(end, FORWARDED), ISO_8859_1);
                head = null;
            }
            var unused = other.writeAndFlush(bytes);
        }

        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            other.config().setAutoRead(context.channel().isWritable());
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            var unused = other.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            var unused = context.close();
        }
    }
}
