package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.testing.ApiClient;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The API over HTTP. */
public record Api(String url, String key) implements ApiClient {
    public static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** A null key sends none. */
    public Api as(String otherKey) {
        return new Api(url, otherKey);
    }

    @Override
    public Reply exchange(String method, String target, String contentType, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + target))
                .header("Content-Type", contentType)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        HttpResponse<byte[]> response =
                Waits.result(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        return new Reply(response.statusCode(), response.headers(), response.body());
    }
}
