package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.Described;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A client of the HTTP API. It checks every response against the OpenAPI file. Bodies are {@link Literals}. */
public record Api(String url, String key) {
    public static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Reply(int status, HttpHeaders headers, byte[] bytes) {
        public JsonNode json() {
            return headers.firstValue("Content-Type").orElse("").contains("json") ? Json.parse(bytes) : Json.object();
        }

        public String text() {
            return new String(bytes, UTF_8);
        }

        public JsonNode ok() {
            assertThat(status).as(this::text).isBetween(200, 299);
            return json();
        }

        /** Asserts a problem of this status whose detail has these words. */
        public void refused(int expected, String... words) {
            assertThat(status).as(this::text).isEqualTo(expected);
            Arrays.stream(words)
                    .forEach(
                            word -> assertThat(json().path("detail").asString()).contains(word));
        }
    }

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** A null key sends none. */
    public Api as(String otherKey) {
        return new Api(url, otherKey);
    }

    public JsonNode get(String path) {
        return call("GET", path, null).ok();
    }

    /** All the items of a list, page by page. */
    public List<JsonNode> list(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String next = path; next != null; ) {
            JsonNode page = get(next);
            page.path("items").forEach(items::add);
            next = page.path("nextCursor").isNull()
                    ? null
                    : path + (path.contains("?") ? "&" : "?") + "cursor="
                            + page.path("nextCursor").asString();
        }
        return items;
    }

    public JsonNode put(String path, String body, Object... values) {
        return call("PUT", path, body, values).ok();
    }

    public JsonNode post(String path, String body, Object... values) {
        return call("POST", path, body, values).ok();
    }

    public void delete(String path) {
        call("DELETE", path, null).ok();
    }

    public Reply call(String method, String path, String body, Object... values) {
        return send(
                method, path, "application/json", body == null ? new byte[0] : Json.bytes(Literals.json(body, values)));
    }

    public Reply send(String method, String path, String contentType, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
                .header("Content-Type", contentType)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        HttpResponse<byte[]> response =
                Waits.result(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        Reply reply = new Reply(response.statusCode(), response.headers(), response.body());
        Described.checkResponse(
                method,
                path.replaceFirst("\\?.*", ""),
                reply.status(),
                response.headers().firstValue("Content-Type").orElse(""),
                reply.json());
        return reply;
    }
}
