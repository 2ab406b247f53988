package dev.ampwire.local.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Reads from an OCPI platform. */
final class OcpiPlatformClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int TRIES = 4;

    /** Some platforms link on for ever, and others filter a page down to nothing. */
    private static final int MAX_EMPTY_PAGES = 10;

    private static final int MAX_RETRY_SECONDS = 120;
    private static final Pattern NEXT = Pattern.compile("<([^>]+)>\\s*;\\s*rel=\"?next");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final String token;
    private final Map<String, String> routing;
    private boolean plainToken;

    /** @param at the platform's own time when it told them */
    record Endpoints(OcpiVersion version, JsonNode list, Instant at) {
        /** Of a module that has both sides, the one that can be read. */
        URI of(String module) {
            return list.valueStream()
                    .filter(endpoint -> endpoint.path("identifier").asString("").equals(module)
                            && !endpoint.path("role").asString("").equals("RECEIVER"))
                    .map(endpoint -> uri(endpoint.path("url").asString("")))
                    .findFirst()
                    .orElseThrow(() ->
                            new ExportException("The platform does not offer a list of " + module + " to this token."));
        }
    }

    private record Reply(JsonNode envelope, HttpHeaders headers) {}

    OcpiPlatformClient(String token, Map<String, String> routing) {
        this.token = token;
        this.routing = routing;
    }

    /** @param wanted in the order of preference */
    Endpoints discover(String versionsUrl, List<OcpiVersion> wanted) throws InterruptedException {
        JsonNode offered = get(uri(versionsUrl), Map.of()).envelope().path("data");
        for (OcpiVersion version : wanted) {
            for (JsonNode entry : offered) {
                if (entry.path("version").asString("").equals(version.number())) {
                    JsonNode details =
                            get(uri(entry.path("url").asString("")), Map.of()).envelope();
                    return new Endpoints(
                            version,
                            details.at("/data/endpoints"),
                            ExportCheckpoint.time(details.path("timestamp").asString(""))
                                    .orElseGet(Instant::now));
                }
            }
        }
        throw new ExportException("The platform does not offer OCPI "
                + wanted.stream().map(OcpiVersion::number).collect(Collectors.joining(" or "))
                + ". --url must be its versions endpoint.");
    }

    /**
     * Hands over each page, with the total that the platform claims. A link to another host is not followed, since the
     * token would go there. Offsets stand in for it, and for a link that is missing.
     */
    void read(URI endpoint, String query, BiConsumer<List<JsonNode>, String> pages) throws InterruptedException {
        String first = endpoint + (endpoint.getRawQuery() == null ? "?" : "&") + query;
        JsonNode previous = Json.object();
        long read = 0;
        int emptyPages = 0;
        for (Optional<URI> next = Optional.of(uri(first)); next.isPresent(); ) {
            Reply reply = get(next.get(), routing);
            JsonNode data = reply.envelope().path("data");
            if (!(data.isArray() || data.isNull() || data.isMissingNode())
                    || !data.valueStream().allMatch(JsonNode::isObject)) {
                throw new ExportException("The platform's answer is not a list of objects.");
            }
            if (!data.isEmpty() && data.equals(previous)) {
                throw new ExportException("The platform gave the same page twice, after " + read + " objects.");
            }
            String total = reply.headers()
                    .firstValue("X-Total-Count")
                    .filter(count -> count.matches("\\d{1,18}"))
                    .orElse("");
            pages.accept(data.valueStream().toList(), total);
            read += data.size();
            URI current = next.get();
            Optional<URI> link = reply.headers().allValues("Link").stream()
                    .map(NEXT::matcher)
                    .filter(Matcher::find)
                    .findFirst()
                    .map(found -> resolved(current, found.group(1)));
            emptyPages = data.isEmpty() ? emptyPages + 1 : 0;
            boolean owed = !total.isEmpty() && read < Long.parseLong(total);
            if (owed && emptyPages == MAX_EMPTY_PAGES) {
                throw new ExportException("The platform gave " + emptyPages + " empty pages, after " + read + " of "
                        + total + " objects.");
            }
            boolean more = link.isPresent() ? emptyPages < MAX_EMPTY_PAGES : !data.isEmpty() && owed;
            previous = data;
            next = more
                    ? Optional.of(
                            link.filter(url -> isSameOrigin(url, endpoint)).orElse(uri(first + "&offset=" + read)))
                    : Optional.empty();
        }
    }

    private Reply get(URI url, Map<String, String> headers) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            String fault;
            long pause = 1L << (tries - 1);
            try {
                HttpResponse<byte[]> response = send(url, headers);
                if (response.statusCode() == 401 || response.statusCode() == 403) {
                    // Platforms differ on whether the token is in Base64, even between their own endpoints.
                    plainToken = !plainToken;
                    response = send(url, headers);
                }
                if (response.statusCode() != 429 && response.statusCode() < 500) {
                    return reply(url, response);
                }
                fault = "HTTP " + response.statusCode();
                pause = response.headers()
                        .firstValue("Retry-After")
                        .filter(text -> text.matches("\\d{1,9}"))
                        .map(Long::parseLong)
                        .orElse(pause);
            } catch (ExecutionException | TimeoutException e) {
                fault = e instanceof TimeoutException
                        ? "no answer within " + TIMEOUT.toSeconds() + " s"
                        : e.getCause() instanceof ConnectException ? "no connection" : String.valueOf(e.getCause());
            }
            if (tries == TRIES) {
                throw new ExportException(place(url) + " failed " + TRIES + " times: " + fault + ".");
            }
            TimeUnit.SECONDS.sleep(Math.min(pause, MAX_RETRY_SECONDS));
        }
    }

    private HttpResponse<byte[]> send(URI url, Map<String, String> headers)
            throws InterruptedException, ExecutionException, TimeoutException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .header("Authorization", "Token " + (plainToken ? token : encodedToken()))
                .header("X-Request-ID", Keys.randomId())
                .header("X-Correlation-ID", Keys.randomId());
        headers.forEach(request::header);
        CompletableFuture<HttpResponse<byte[]>> response =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return response.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } finally {
            response.cancel(true);
        }
    }

    private Reply reply(URI url, HttpResponse<byte[]> response) {
        JsonNode envelope;
        try {
            envelope = Json.parse(response.body());
        } catch (JacksonException | NumberFormatException notJson) {
            envelope = Json.object();
        }
        int code = envelope.path("status_code").asInt(0);
        if (response.statusCode() / 100 == 2 && code / 1000 == 1) {
            return new Reply(envelope, response.headers());
        }
        String said = envelope.path("status_message")
                .asString("")
                .replace(encodedToken(), "********")
                .replace(token, "********")
                .replaceAll("\\p{Cc}", " ");
        throw new ExportException(place(url) + " answered HTTP " + response.statusCode()
                + (code == 0 ? " without an OCPI status" : " with OCPI status " + code)
                + (said.isEmpty() ? "." : ": " + Text.clip(said, 200)));
    }

    private String encodedToken() {
        return Base64.getEncoder().encodeToString(token.getBytes(UTF_8));
    }

    /** {@link URI#resolve} drops the path's last segment for a link that is only a query, which RFC 3986 keeps. */
    private static URI resolved(URI base, String link) {
        return base.resolve(reference(link.startsWith("?") ? base.getRawPath() + link : link));
    }

    private static boolean isSameOrigin(URI one, URI other) {
        return other.getScheme().equalsIgnoreCase(one.getScheme())
                && other.getRawAuthority().equalsIgnoreCase(one.getRawAuthority());
    }

    private static String place(URI url) {
        return url.getHost() + url.getRawPath();
    }

    private static URI uri(String text) {
        URI url = reference(text);
        if (url.getHost() == null
                || url.getPort() > 65_535
                || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
            throw new ExportException(quoted(text) + " is not an http:// or https:// URL.");
        }
        return url;
    }

    private static URI reference(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            throw new ExportException(quoted(text) + " is not a URL.");
        }
    }

    private static String quoted(String text) {
        return Json.tree(Text.clip(text, 200)).toString();
    }
}
