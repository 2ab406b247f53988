package dev.ampwire.bridge.listen;

import java.net.InetSocketAddress;
import java.util.List;

/**
 * A port on which stations connect. Port 0 takes a free one.
 *
 * @param identities the certificates with which the bridge ends TLS here: an RSA one, an ECDSA one, both, or none
 */
public record Listener(InetSocketAddress address, Trust trust, List<PemFiles> identities) {
    /** Which forwarded headers count. A port that trusts any must be reachable by its proxy alone. */
    public enum Trust {
        NONE,
        /** {@code X-Forwarded-Proto} and {@code X-Forwarded-For}. */
        PROXY,
        /** Those, and the client's certificates in {@code X-Amzn-Mtls-Clientcert}. */
        MTLS_PROXY
    }

    /** Whether a station that dials this port can show a client certificate. */
    public boolean takesCertificates() {
        return trust == Trust.MTLS_PROXY || !identities.isEmpty();
    }

    public static Listener direct(String host, int port) {
        return tls(host, port, List.of());
    }

    public static Listener tls(String host, int port, List<PemFiles> identities) {
        return new Listener(new InetSocketAddress(host, port), Trust.NONE, identities);
    }

    public static Listener behindProxy(String host, int port) {
        return new Listener(new InetSocketAddress(host, port), Trust.PROXY, List.of());
    }

    public static Listener behindMtlsProxy(String host, int port) {
        return new Listener(new InetSocketAddress(host, port), Trust.MTLS_PROXY, List.of());
    }
}
