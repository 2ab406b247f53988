package dev.ampwire.functions.testing;

import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The API of embedded functions, called as the administrator. */
public record EmbeddedApi(WebHandler handler) implements ApiClient {

    @Override
    public Reply exchange(String method, String target, String contentType, byte[] body) {
        return request(method, target, Map.of("authorization", "Bearer ADMIN_KEY", "content-type", contentType), body);
    }

    /** For the sites beside the API, which the OpenAPI file does not describe. Headers go by lower-case name. */
    public Reply request(String method, String url, Map<String, String> headers, byte[] body) {
        URI target = URI.create(url);
        String query = target.getRawQuery() == null ? "" : target.getRawQuery();
        WebResponse response =
                handler.handle(new WebRequest(method, target.getRawPath(), query, headers, body, "127.0.0.1"));
        Map<String, List<String>> lists = new HashMap<>();
        response.headers().forEach((name, value) -> lists.put(name, List.of(value)));
        return new Reply(response.status(), HttpHeaders.of(lists, (name, value) -> true), response.body());
    }
}
