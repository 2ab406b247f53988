package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A client for an emulator of one of AWS's JSON protocols. */
public record Emulator(String url, String service, String targetPrefix, String contentType) {
    public static Emulator dynamoDb(String url) {
        return new Emulator(url, "dynamodb", "DynamoDB_20120810", "application/x-amz-json-1.0");
    }

    public static Emulator sqs(String url) {
        return new Emulator(url, "sqs", "AmazonSQS", "application/x-amz-json-1.0");
    }

    public static Emulator secrets(String url) {
        return new Emulator(url, "secretsmanager", "secretsmanager", "application/x-amz-json-1.1");
    }

    public JsonNode call(String operation, Object request) {
        Loopback.Response response = send(operation, request);
        if (response.status() != 200) {
            throw new IllegalStateException(operation + " failed: " + new String(response.body(), UTF_8));
        }
        return Json.parse(response.body());
    }

    Loopback.Response send(String operation, Object request) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(url + "/").toURL().openConnection();
            connection.setDoOutput(true);
            connection.setReadTimeout(60_000);
            connection.setRequestProperty("Content-Type", contentType);
            connection.setRequestProperty("X-Amz-Target", targetPrefix + "." + operation);
            connection.setRequestProperty("X-Amz-Date", "20260101T000000Z");
            connection.setRequestProperty(
                    "Authorization",
                    "AWS4-HMAC-SHA256 Credential=test/20260101/" + Templates.REGION + "/"
                            + service
                            + "/aws4_request, SignedHeaders=host, Signature=0");
            connection.getOutputStream().write(Json.bytes(request));
            int status = connection.getResponseCode();
            try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new Loopback.Response(status, Map.of("Content-Type", contentType), in.readAllBytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Creates a template's table, and returns its name. */
    public String createTable(Resource table, String name) {
        ObjectNode request = table.properties()
                .deepCopy()
                .retain(
                        "KeySchema",
                        "AttributeDefinitions",
                        "LocalSecondaryIndexes",
                        "GlobalSecondaryIndexes",
                        "BillingMode");
        call("CreateTable", request.put("TableName", name));
        Waits.eventually()
                .until(() -> call("DescribeTable", Map.of("TableName", name))
                        .at("/Table/TableStatus")
                        .asString()
                        .equals("ACTIVE"));
        return name;
    }
}
