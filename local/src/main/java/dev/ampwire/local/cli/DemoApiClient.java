package dev.ampwire.local.cli;

import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.local.StartupException;
import dev.ampwire.model.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls the API of the server in this process. */
record DemoApiClient(String url, String key, HttpClient http) {
    DemoApiClient(String url, String key) {
        this(
                url,
                key,
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    JsonNode send(String method, String path, @Nullable Object body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + ApiRouter.BASE + path))
                .header("Authorization", "Bearer " + key)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body == null ? new byte[0] : Json.bytes(body)))
                .build();
        HttpResponse<byte[]> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
        JsonNode answer = Json.parse(response.body());
        if (response.statusCode() >= 300) {
            throw new StartupException("The demo's " + method + " " + path + " failed: "
                    + answer.path("detail").asString(""));
        }
        return answer;
    }
}
