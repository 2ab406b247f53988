package dev.ampwire.bridge.listen;

import dev.ampwire.model.Percent;
import dev.ampwire.model.Text;
import dev.ampwire.model.trust.Certificates;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;

/**
 * Where a connection comes from and how it is protected, as far as the listener may believe it.
 *
 * @param chain the client's certificates, not yet verified, though it has proved to hold the key of the first
 */
public record Peer(String address, boolean encrypted, List<X509Certificate> chain) {
    public static Peer of(Channel channel, Listener listener, HttpHeaders headers) {
        if (listener.trust() == Listener.Trust.NONE) {
            SslHandler tls = channel.pipeline().get(SslHandler.class);
            return new Peer(addressOf(channel), tls != null, tls == null ? List.of() : presented(tls));
        }
        String forwarded = last(headers, "X-Forwarded-For");
        String scheme = last(headers, "X-Forwarded-Proto");
        return new Peer(
                NetUtil.isValidIpV4Address(forwarded) || NetUtil.isValidIpV6Address(forwarded)
                        ? Text.clip(forwarded, 64)
                        : addressOf(channel),
                scheme.equalsIgnoreCase("https") || scheme.equalsIgnoreCase("wss"),
                listener.trust() == Listener.Trust.MTLS_PROXY
                        ? forwarded(headers.getAll("X-Amzn-Mtls-Clientcert"))
                        : List.of());
    }

    public static String addressOf(Channel channel) {
        return channel.remoteAddress() instanceof InetSocketAddress remote
                ? remote.getAddress().getHostAddress()
                : "";
    }

    /** A proxy appends its value. Whatever comes before it is the client's own claim. */
    private static String last(HttpHeaders headers, String name) {
        String all = String.join(",", headers.getAll(name));
        return all.substring(all.lastIndexOf(',') + 1).strip();
    }

    /** A second value can only be the client's own, and there is no telling which it is. */
    private static List<X509Certificate> forwarded(List<String> values) {
        try {
            return values.size() == 1 && !values.get(0).contains(",")
                    ? Certificates.parse(Percent.decode(values.get(0)))
                    : List.of();
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    private static List<X509Certificate> presented(SslHandler tls) {
        try {
            return Stream.of(tls.engine().getSession().getPeerCertificates())
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (SSLPeerUnverifiedException e) {
            return List.of();
        }
    }
}
