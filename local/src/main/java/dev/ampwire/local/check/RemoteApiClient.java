package dev.ampwire.local.check;

import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** A deployment's HTTP API. Anything but a success in JSON is a {@link HopFailedException}. */
record RemoteApiClient(HttpClient http, String url, String key) {
    /** Longer than the API waits for a command. */
    private static final Duration TIMEOUT = Duration.ofSeconds(35);

    JsonNode health() {
        return send("GET", "/healthz", null);
    }

    JsonNode call(String method, String path, @Nullable Object body) {
        return send(method, ApiRouter.BASE + path, body);
    }

    private JsonNode send(String method, String path, @Nullable Object body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(TIMEOUT)
                .header("Authorization", "Bearer " + key)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body == null ? new byte[0] : Json.bytes(body)))
                .build();
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() / 100 != 2) {
                throw new HopFailedException(
                        method + " " + path + " gave " + response.statusCode() + " " + Text.clip(response.body(), 300));
            }
            return Json.parse(response.body());
        } catch (IOException | JacksonException e) {
            throw new HopFailedException(method + " " + url + path + " failed", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new HopFailedException("The check was stopped", e);
        }
    }
}
