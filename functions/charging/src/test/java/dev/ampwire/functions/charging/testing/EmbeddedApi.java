package dev.ampwire.functions.charging.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.Described;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Calls the API as the administrator, and checks every response against the OpenAPI file. Bodies are {@link Literals}. */
public record EmbeddedApi(WebHandler handler) {
    public record Reply(int status, String contentType, String text) {
        public JsonNode json() {
            return contentType.contains("json") ? Json.parse(text) : Json.object();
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

    public Reply call(String method, String pathAndQuery, String body, Object... values) {
        String[] parts = pathAndQuery.split("\\?", 2);
        WebResponse response = handler.handle(new WebRequest(
                method,
                "/api/v1" + parts[0],
                parts.length == 2 ? parts[1] : "",
                Map.of("authorization", "Bearer ADMIN_KEY", "content-type", "application/json"),
                body == null ? new byte[0] : Json.bytes(Literals.json(body, values)),
                "127.0.0.1"));
        Reply reply = new Reply(
                response.status(),
                response.headers().getOrDefault("Content-Type", ""),
                new String(response.body(), UTF_8));
        Described.checkResponse(method, parts[0], reply.status(), reply.contentType(), reply.json());
        return reply;
    }
}
