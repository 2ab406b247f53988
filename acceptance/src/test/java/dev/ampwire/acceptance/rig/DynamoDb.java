package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.TableLayout;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** dynalite, behind what it lacks: IAM, a change stream, a table's settings and metering. */
final class DynamoDb implements AutoCloseable {
    private static final int WRITE_UNIT = 1024;
    private static final int READ_UNIT = 4096;

    private final Process process;
    private final Emulator dynalite;
    private final Map<String, TableSettings> settings = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> layouts = new ConcurrentHashMap<>();
    private final Iam iam;
    private final Usage usage;
    private final Object[] locks = Stream.generate(Object::new).limit(256).toArray();
    private final AtomicLong sequence = new AtomicLong(100_000_000_000_000L);
    private volatile Consumer<ObjectNode> stream = record -> {};

    DynamoDb(Templates templates, Iam iam, Usage usage) throws IOException {
        this.iam = iam;
        this.usage = usage;
        process = new ProcessBuilder(
                        "node",
                        Templates.ROOT
                                .resolve("acceptance/src/test/js/dynalite.mjs")
                                .toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        dynalite = Emulator.dynamoDb(
                "http://127.0.0.1:" + requireNonNull(process.inputReader(UTF_8).readLine(), "dynalite did not start"));
        for (Resource table : templates.all("DynamoDB::Table")) {
            String name = dynalite.createTable(table, templates.ref(table.id()));
            settings.put(name, TableSettings.of(name, table));
        }
    }

    TableSettings settingsOf(String table) {
        return settings.computeIfAbsent(table, TableSettings::new);
    }

    JsonNode layoutOf(String table) {
        return layouts.computeIfAbsent(
                table,
                name -> dynalite.call("DescribeTable", Map.of("TableName", name))
                        .path("Table"));
    }

    void streamTo(Consumer<ObjectNode> records) {
        stream = records;
    }

    Loopback.Response handle(Identity caller, String operation, ObjectNode request) {
        String name = request.has("TableName")
                ? request.path("TableName").asString()
                : request.path("RequestItems").propertyNames().iterator().next();
        String index =
                request.has("IndexName") ? "/index/" + request.path("IndexName").asString() : "";
        if (!iam.allows(caller, "dynamodb:" + operation, Templates.arn("dynamodb", "table/" + name + index))) {
            return Cloud.DENIED;
        }
        if (operation.equals("PutItem") || operation.equals("DeleteItem")) {
            return write(operation, request);
        }
        if (operation.equals("BatchWriteItem")) {
            return writeBatch(name, request);
        }
        Loopback.Response response =
                settingsOf(name).handle(operation, request).orElseGet(() -> dynalite.send(operation, request));
        JsonNode read = Json.parse(response.body());
        if (read.path("Table") instanceof ObjectNode description) {
            settingsOf(name).addTo(description);
            return Loopback.Response.json(200, read);
        }
        if (operation.equals("BatchGetItem")) {
            read.path("Responses")
                    .path(name)
                    .forEach(item -> usage.count("dynamodb:BatchGetItem", size(item), READ_UNIT));
        } else {
            long bytes = size(read.path("Item"))
                    + read.path("Items").valueStream().mapToLong(DynamoDb::size).sum();
            usage.count("dynamodb:" + operation + (index.isEmpty() ? "" : "Index"), bytes, READ_UNIT);
        }
        return response;
    }

    /** As under throttling, a full batch is written only in part. */
    private Loopback.Response writeBatch(String table, ObjectNode request) {
        ArrayNode puts = (ArrayNode) request.path("RequestItems").path(table);
        if (!settingsOf(table).streamView().isEmpty()) {
            throw new IllegalStateException("The rig does not stream a batch");
        }
        Map<String, List<JsonNode>> unprocessed = puts.size() == 25 ? Map.of(table, List.of(puts.remove(0))) : Map.of();
        Loopback.Response response = dynalite.send("BatchWriteItem", request);
        return response.status() == 200
                ? Loopback.Response.json(200, Map.of("UnprocessedItems", unprocessed))
                : response;
    }

    /** The lock puts an item's stream records in the order of its writes. */
    private Loopback.Response write(String operation, ObjectNode request) {
        String name = request.path("TableName").asString();
        JsonNode table = layoutOf(name);
        JsonNode after = request.path("Item");
        ObjectNode key = ((ObjectNode) request.path(after.isObject() ? "Item" : "Key"))
                .deepCopy()
                .retain(table.at("/KeySchema").findValuesAsString("AttributeName"));
        synchronized (locks[Math.floorMod(key.hashCode(), locks.length)]) {
            Loopback.Response response = dynalite.send(operation, request.put("ReturnValues", "ALL_OLD"));
            JsonNode before = Json.parse(response.body()).path("Attributes");
            usage.count("dynamodb:" + operation, Math.max(size(before), size(after)), WRITE_UNIT);
            if (response.status() != 200) {
                return response;
            }
            if (!before.equals(after)) {
                countIndexWrites(table, before, after);
                usage.count("stored:" + after.at("/kind/S").asString(""), size(after), WRITE_UNIT);
                // DynamoDB adds 100 bytes to each item.
                usage.count(
                        after.has(TableLayout.EXPIRES_AT) || before.has(TableLayout.EXPIRES_AT)
                                ? "stored:expiring"
                                : "stored:kept",
                        size(after) - size(before) + (before.isObject() ? 0 : 100),
                        WRITE_UNIT);
                String view = settingsOf(name).streamView();
                if (!view.isEmpty()) {
                    stream.accept(record(view, key, before, after));
                }
            }
            return Loopback.Response.json(200, Map.of());
        }
    }

    private ObjectNode record(String view, ObjectNode key, JsonNode before, JsonNode after) {
        ObjectNode record = Json.object()
                .put("eventID", UUID.randomUUID().toString().replace("-", ""))
                .put("eventName", before.isMissingNode() ? "INSERT" : after.isMissingNode() ? "REMOVE" : "MODIFY")
                .put("eventSource", "aws:dynamodb")
                .put("awsRegion", Templates.REGION);
        ObjectNode change = record.putObject("dynamodb")
                .put("ApproximateCreationDateTime", Instant.now().getEpochSecond())
                .put("SequenceNumber", sequence.incrementAndGet() + "000000")
                .put("SizeBytes", size(before) + size(after))
                .put("StreamViewType", view)
                .set("Keys", key);
        if (before.isObject() && view.contains("OLD")) {
            change.set("OldImage", before);
        }
        if (after.isObject() && view.contains("NEW")) {
            change.set("NewImage", after);
        }
        return record;
    }

    /** A keys-only index is written when an item enters or leaves it, and twice when the item moves. */
    private void countIndexWrites(JsonNode table, JsonNode before, JsonNode after) {
        for (JsonNode index : Stream.concat(
                        table.at("/LocalSecondaryIndexes").valueStream(),
                        table.at("/GlobalSecondaryIndexes").valueStream())
                .toList()) {
            List<String> names = index.path("KeySchema").findValuesAsString("AttributeName");
            if (names.stream().anyMatch(name -> !before.path(name).equals(after.path(name)))) {
                Stream.of(before, after)
                        .filter(image -> names.stream().allMatch(image::has))
                        .forEach(image -> usage.count("dynamodb:IndexWrite", 0, WRITE_UNIT));
            }
        }
    }

    private static long size(JsonNode item) {
        return item.propertyStream()
                .mapToLong(attribute -> attribute.getKey().length()
                        + attribute.getValue().path("S").asString("").length()
                        + (attribute.getValue().path("N").asString("").length() + 1) / 2
                        + attribute.getValue().path("B").asString("").length() * 3L / 4)
                .sum();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
