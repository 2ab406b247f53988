package dev.ampwire.bridge.handshake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.bridge.socket.PerMessageDeflate;
import dev.ampwire.model.LoginTicket;
import dev.ampwire.model.Percent;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a client asks for in its handshake. */
record UpgradeRequest(String path, String query, HttpHeaders headers) {
    static UpgradeRequest of(HttpRequest request) {
        // Netty reads the line as Latin-1, and some stations send UTF-8 unescaped.
        String target = new String(request.uri().getBytes(ISO_8859_1), UTF_8);
        int query = target.indexOf('?');
        String path = query < 0 ? target : target.substring(0, query);
        int authority = path.startsWith("/") ? -1 : path.indexOf("://");
        if (authority >= 0) {
            int start = path.indexOf('/', authority + 3);
            path = start < 0 ? "/" : path.substring(start);
        }
        return new UpgradeRequest(path, query < 0 ? "" : target.substring(query + 1), request.headers());
    }

    /** The station that the path names. Its tenant and id are not yet known to be well-formed. */
    StationRef station() {
        List<String> segments = Arrays.stream(path.split("/"))
                .filter(segment -> !segment.isEmpty())
                .toList();
        boolean namesTenant = segments.size() > 2 && segments.get(0).equals("t");
        return new StationRef(
                namesTenant ? Percent.decode(segments.get(1)) : StationRef.DEFAULT_TENANT,
                segments.isEmpty() ? "" : Percent.decode(segments.get(segments.size() - 1)));
    }

    boolean isWebSocket() {
        return headers.containsValue(HttpHeaderNames.UPGRADE, "websocket", true)
                && headers.contains(HttpHeaderNames.SEC_WEBSOCKET_KEY);
    }

    /** The subprotocols, in the station's order of preference and its own spelling. */
    List<String> offers() {
        return listed().filter(offer -> !offer.startsWith(LoginTicket.NAME + "."))
                .toList();
    }

    Optional<String> ticket() {
        return Stream.concat(Stream.of(query.split("&")), listed())
                .filter(part -> part.startsWith(LoginTicket.NAME + "=") || part.startsWith(LoginTicket.NAME + "."))
                .map(part -> part.substring(LoginTicket.NAME.length() + 1))
                .findFirst();
    }

    boolean hasCredentials() {
        return headers.contains(HttpHeaderNames.AUTHORIZATION);
    }

    private Stream<String> listed() {
        return headers.getAll(HttpHeaderNames.SEC_WEBSOCKET_PROTOCOL).stream()
                .flatMap(header -> Arrays.stream(header.split(",")))
                .map(String::strip)
                .filter(offer -> !offer.isEmpty());
    }

    Optional<String> subprotocol() {
        return offers().stream().filter(offer -> Protocol.of(offer).isPresent()).findFirst();
    }

    PerMessageDeflate deflate() {
        return PerMessageDeflate.negotiate(String.join(",", headers.getAll(HttpHeaderNames.SEC_WEBSOCKET_EXTENSIONS)));
    }

    /** The Basic password as bytes, since a 1.6 key is binary. Empty unless the user name is the station's id. */
    Optional<byte[]> password(String id) {
        String header = headers.get(HttpHeaderNames.AUTHORIZATION, "");
        String scheme = "Basic ";
        if (!header.regionMatches(true, 0, scheme, 0, scheme.length())) {
            return Optional.empty();
        }
        byte[] pair;
        try {
            pair = Base64.getDecoder().decode(header.substring(scheme.length()).strip());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        // The id may hold colons, so the pair is not split at the first. Some stations escape it as in the path.
        String escaped =
                path.substring(path.replaceAll("/+$", "").lastIndexOf('/') + 1).replace("/", "");
        return Stream.of(id, escaped)
                .map(user -> (user + ":").getBytes(UTF_8))
                .filter(user -> pair.length >= user.length && Arrays.equals(pair, 0, user.length, user, 0, user.length))
                .findFirst()
                .map(user -> Arrays.copyOfRange(pair, user.length, pair.length));
    }
}
