package dev.ampwire.functions.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A client of the HTTP API. It checks every response against the OpenAPI file. Bodies are {@link Literals}. */
public interface ApiClient {
    record Reply(int status, HttpHeaders headers, byte[] bytes) {
        /** Empty if there is none. */
        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        public JsonNode json() {
            return header("Content-Type").contains("json") ? Json.parse(bytes) : Json.object();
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

    /** Makes one request, with the client's key. */
    Reply exchange(String method, String target, String contentType, byte[] body);

    default JsonNode get(String path) {
        return call("GET", path, null).ok();
    }

    /** All the items of a list, page by page. */
    default List<JsonNode> list(String path) {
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

    default JsonNode put(String path, String body, Object... values) {
        return call("PUT", path, body, values).ok();
    }

    default JsonNode post(String path, String body, Object... values) {
        return call("POST", path, body, values).ok();
    }

    default void delete(String path) {
        call("DELETE", path, null).ok();
    }

    default Reply call(String method, String path, String body, Object... values) {
        return send(
                method, path, "application/json", body == null ? new byte[0] : Json.bytes(Literals.json(body, values)));
    }

    default Reply send(String method, String path, String contentType, byte[] body) {
        Reply reply = exchange(method, "/api/v1" + path, contentType, body);
        Described.checkResponse(
                method,
                path.replaceAll("^/~(?=/)|\\?.*", ""),
                reply.status(),
                reply.header("Content-Type"),
                reply.json());
        return reply;
    }
}
