package dev.ampwire.functions.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The API of embedded functions, with every response checked against the OpenAPI file. Bodies are {@link Literals}. */
public record EmbeddedApi(WebHandler handler) {
    public record Reply(WebResponse response) {
        public int status() {
            return response.status();
        }

        /** Empty if there is none. */
        public String header(String name) {
            return response.headers().getOrDefault(name, "");
        }

        public JsonNode json() {
            return header("Content-Type").contains("json") ? Json.parse(response.body()) : Json.object();
        }

        public JsonNode ok() {
            assertThat(status()).as(() -> new String(response.body(), UTF_8)).isBetween(200, 299);
            return json();
        }

        /** Asserts a problem of this status whose detail has these words. */
        public void refused(int expected, String... words) {
            assertThat(status()).as(() -> new String(response.body(), UTF_8)).isEqualTo(expected);
            for (String word : words) {
                assertThat(json().path("detail").asString()).contains(word);
            }
        }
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
        Reply reply = request(
                method,
                "/api/v1" + path,
                Map.of("authorization", "Bearer ADMIN_KEY", "content-type", contentType),
                body);
        Described.checkResponse(
                method, path.replaceFirst("\\?.*", ""), reply.status(), reply.header("Content-Type"), reply.json());
        return reply;
    }

    /** For the sites beside the API, which the OpenAPI file does not describe. Headers go by lower-case name. */
    public Reply request(String method, String url, Map<String, String> headers, byte[] body) {
        URI target = URI.create(url);
        String query = target.getRawQuery() == null ? "" : target.getRawQuery();
        return new Reply(
                handler.handle(new WebRequest(method, target.getRawPath(), query, headers, body, "127.0.0.1")));
    }
}
