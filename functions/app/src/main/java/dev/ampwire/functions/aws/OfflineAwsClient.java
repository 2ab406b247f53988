package dev.ampwire.functions.aws;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.TableLayout;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpResponse;
import tools.jackson.databind.JsonNode;

/**
 * Sends nothing, so that priming can run the SDK from end to end. A GetItem gets the item that was last put, and every
 * other request an empty success.
 */
final class OfflineAwsClient implements SdkHttpClient {
    private final Map<String, JsonNode> items = new ConcurrentHashMap<>();

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() {
                return HttpExecuteResponse.builder()
                        .response(SdkHttpResponse.builder().statusCode(200).build())
                        .responseBody(
                                AbortableInputStream.create(new ByteArrayInputStream(Json.bytes(answer(request)))))
                        .build();
            }

            @Override
            public void abort() {}
        };
    }

    @Override
    public void close() {}

    private JsonNode answer(HttpExecuteRequest request) {
        String operation =
                request.httpRequest().firstMatchingHeader("X-Amz-Target").orElse("");
        if (!operation.endsWith(".PutItem") && !operation.endsWith(".GetItem")) {
            return Json.object();
        }
        JsonNode body = Json.MAPPER.readTree(
                request.contentStreamProvider().orElseThrow().newStream());
        if (body.has("Item")) {
            items.put(key(body.path("Item")), body.path("Item"));
            return Json.object();
        }
        JsonNode item = items.get(key(body.path("Key")));
        return item == null ? Json.object() : Json.object().set("Item", item);
    }

    private static String key(JsonNode item) {
        return item.path(TableLayout.PARTITION) + " " + item.path(TableLayout.SORT);
    }
}
