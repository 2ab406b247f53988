package dev.ampwire.acceptance.rig;

import dev.ampwire.model.Json;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What DynamoDB knows of one table and dynalite does not. A new or restored table has all of it off. */
final class TableSettings {
    private final String name;
    private JsonNode stream = Json.object();
    private boolean protectedFromDeletion;
    private String expiry = "";
    private boolean recoverable;
    private boolean recoveryRefused;

    TableSettings(String name) {
        this.name = name;
    }

    static TableSettings of(String name, Resource table) {
        TableSettings settings = new TableSettings(name);
        settings.stream = table.at("/StreamSpecification").deepCopy().asObject().put("StreamEnabled", true);
        settings.protectedFromDeletion = table.at("/DeletionProtectionEnabled").asBoolean(false);
        settings.expiry = table.text("/TimeToLiveSpecification/AttributeName");
        settings.recoverable = table.at("/PointInTimeRecoverySpecification/PointInTimeRecoveryEnabled")
                .asBoolean(false);
        return settings;
    }

    /** Empty without a stream. */
    synchronized String streamView() {
        return stream.path("StreamViewType").asString("");
    }

    synchronized void addTo(ObjectNode description) {
        description.put("DeletionProtectionEnabled", protectedFromDeletion);
        if (!streamView().isEmpty()) {
            description.put("LatestStreamArn", Templates.streamArn(name)).set("StreamSpecification", stream);
        }
    }

    /** Empty for an operation that is dynalite's. */
    synchronized Optional<Loopback.Response> handle(String operation, JsonNode request) {
        return Optional.ofNullable(
                switch (operation) {
                    case "UpdateTable" -> update(request);
                    case "DescribeTimeToLive" ->
                        Loopback.Response.json(
                                200,
                                Map.of(
                                        "TimeToLiveDescription",
                                        expiry.isEmpty()
                                                ? Map.of("TimeToLiveStatus", "DISABLED")
                                                : Map.of("TimeToLiveStatus", "ENABLED", "AttributeName", expiry)));
                    case "UpdateTimeToLive" ->
                        expiry.isEmpty()
                                ? done(() -> expiry = request.at("/TimeToLiveSpecification/AttributeName")
                                        .asString())
                                : invalid("TimeToLive is already enabled");
                    case "UpdateContinuousBackups" -> enableRecovery();
                    default -> null;
                });
    }

    private Loopback.Response update(JsonNode request) {
        if (request.size() != 2) {
            return invalid("One change must be the only one in its request");
        }
        if (request.has("DeletionProtectionEnabled")) {
            return done(() -> protectedFromDeletion =
                    request.path("DeletionProtectionEnabled").asBoolean());
        }
        return streamView().isEmpty()
                ? done(() -> stream = request.path("StreamSpecification"))
                : invalid("Table already has an enabled stream");
    }

    private Loopback.Response enableRecovery() {
        if (recoverable || recoveryRefused) {
            return done(() -> recoverable = true);
        }
        recoveryRefused = true;
        return Loopback.Response.error(400, "ContinuousBackupsUnavailableException", "Backups are being enabled");
    }

    private static Loopback.Response done(Runnable change) {
        change.run();
        return Loopback.Response.json(200, Map.of());
    }

    private static Loopback.Response invalid(String reason) {
        return Loopback.Response.error(400, "ValidationException", reason);
    }

    @Override
    public synchronized String toString() {
        return "stream " + streamView() + ", protected " + protectedFromDeletion + ", expiry " + expiry + ", recovery "
                + recoverable;
    }
}
