package dev.ampwire.functions.outbound;

import static java.util.Objects.requireNonNullElse;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides where outbound requests may go. It judges the addresses that are then dialled, so a name cannot change its mind. */
public record AddressGuard(boolean allowLoopback, Set<String> allowedHosts, Resolver resolver) {
    public static final int MAX_URL = 2048;

    private static final Pattern LITERAL = Pattern.compile("[0-9.]+|\\[.*]");

    /** IPv4 blocks that are not on the public internet (RFC 6890), as first address and prefix length. */
    private static final long[][] SPECIAL = {
        {0x00000000L, 8},
        {0x0A000000L, 8},
        {0x64400000L, 10},
        {0x7F000000L, 8},
        {0xA9FE0000L, 16},
        {0xAC100000L, 12},
        {0xC0000000L, 24},
        {0xC0A80000L, 16},
        {0xC6120000L, 15},
        {0xE0000000L, 3}
    };

    public interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    /** The target is not allowed. A retry cannot help. */
    public static final class RefusedException extends UnknownHostException {
        RefusedException(String message) {
            super(message);
        }
    }

    /**
     * Says why a URL cannot be used, as far as can be told without resolving it.
     *
     * @param plainAllowed whether the protocol in use, such as OCSP, goes over plain HTTP
     */
    public Optional<String> faultIn(String url, boolean plainAllowed) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            return Optional.of("is not a URL: " + e.getReason());
        }
        String scheme = requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
        String host = uri.getHost();
        if (url.length() > MAX_URL
                || host == null
                || uri.getPort() > 65535
                || !Set.of("http", "https").contains(scheme)) {
            return Optional.of("must be an https:// URL with a host, of at most " + MAX_URL + " characters");
        }
        if (uri.getUserInfo() != null) {
            return Optional.of("must not hold a user name or password");
        }
        boolean local = false;
        if (host.equalsIgnoreCase("localhost") || LITERAL.matcher(host).matches()) {
            try {
                local = Arrays.stream(resolve(host)).allMatch(InetAddress::isLoopbackAddress);
            } catch (UnknownHostException e) {
                return Optional.of(
                        e instanceof RefusedException
                                ? "is refused: " + e.getMessage()
                                : "has a host that is not an address");
            }
        }
        return scheme.equals("https") || plainAllowed || local || isNamed(host)
                ? Optional.empty()
                : Optional.of("must use https://");
    }

    /** The host's addresses, if all of them may be dialled. */
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] addresses = resolver.resolve(host);
        for (InetAddress address : addresses) {
            // Instance and task credentials are served on link-local addresses, so no setting opens those.
            boolean allowed = isPublic(address)
                    || (allowLoopback && address.isLoopbackAddress())
                    || (isNamed(host) && !address.isLinkLocalAddress());
            if (!allowed) {
                throw new RefusedException(
                        host + " has a private, loopback or link-local address, and is not an allowed host");
            }
        }
        return addresses;
    }

    private boolean isNamed(String host) {
        return allowedHosts.stream().anyMatch(host::equalsIgnoreCase);
    }

    private static boolean isPublic(InetAddress address) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress());
        if (address instanceof Inet4Address) {
            return isPublic(bytes.getInt(0));
        }
        // NAT64 and 6to4 addresses stand for the IPv4 address inside them. Teredo hides it.
        if (bytes.getLong(0) == 0x0064FF9B00000000L && bytes.getInt(8) == 0) {
            return isPublic(bytes.getInt(12));
        }
        if (bytes.getShort(0) == 0x2002) {
            return isPublic(bytes.getInt(2));
        }
        return (bytes.get(0) & 0xE0) == 0x20 && bytes.getInt(0) != 0x20010000;
    }

    private static boolean isPublic(int v4) {
        return Arrays.stream(SPECIAL)
                .noneMatch(block -> (Integer.toUnsignedLong(v4) ^ block[0]) >>> (32 - block[1]) == 0);
    }
}
