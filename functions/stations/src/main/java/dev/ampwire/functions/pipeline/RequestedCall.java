package dev.ampwire.functions.pipeline;

import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A call that a command has asked of an OCPP 2.x station.
 *
 * @param requestId that the call must carry; null for a triggered one
 * @param served the calls that have met a trigger, by their connector
 */
record RequestedCall(
        StationRef station,
        String commandId,
        String action,
        @Nullable Integer requestId,
        Map<String, Stamp> served,
        Instant expiresAt) {
    /** As long as a command can wait in the bridge's queue. */
    private static final Duration TRIGGER_LIFETIME = Duration.ofMinutes(20);

    /** A firmware update can be asked for well ahead. */
    private static final Duration REQUEST_LIFETIME = Duration.ofDays(30);

    /** B02.FR.09 names only GetBaseReport and GetReport, but the others are of no use without their calls either. */
    private static final Map<String, String> BY_COMMAND = Map.of(
            "GetBaseReport", "NotifyReport",
            "GetReport", "NotifyReport",
            "GetMonitoringReport", "NotifyMonitoringReport",
            "GetChargingProfiles", "ReportChargingProfiles",
            "GetDisplayMessages", "NotifyDisplayMessages",
            "GetDERControl", "ReportDERControl",
            "CustomerInformation", "NotifyCustomerInformation",
            "GetLog", "LogStatusNotification",
            "UpdateFirmware", "FirmwareStatusNotification",
            "PublishFirmware", "PublishFirmwareStatusNotification");

    /** What a command asks for. Its payload is valid. */
    static List<RequestedCall> by(StationRef station, String commandId, String command, JsonNode payload, Instant now) {
        String report = BY_COMMAND.get(command);
        if (report != null) {
            int requestId = payload.path("requestId").asInt(0);
            return List.of(
                    new RequestedCall(station, commandId, report, requestId, Map.of(), now.plus(REQUEST_LIFETIME)));
        }
        return (command.equals("TriggerMessage") ? triggered(payload) : Set.<String>of())
                .stream()
                        .map(action -> new RequestedCall(
                                station, commandId, action, null, Map.of(), now.plus(TRIGGER_LIFETIME)))
                        .toList();
    }

    /** This request once it has let a call of its action through, or empty if it did not ask for that call. */
    Optional<RequestedCall> serving(JsonNode payload, Stamp stamp) {
        if (requestId != null) {
            JsonNode named = payload.path("requestId");
            return Optional.of(this).filter(same -> named.canConvertToInt() && named.intValue() == requestId);
        }
        if (action.equals("TransactionEvent")) {
            return Optional.of(this)
                    .filter(same -> payload.path("triggerReason").asString("").equals("Trigger"));
        }
        if (!action.equals("Heartbeat") && !action.endsWith("StatusNotification")) {
            // Samples and events can take several calls, and a signing request is repeated until it is met.
            return Optional.of(this);
        }
        String connector = payload.path("evseId").asInt(0) + "/"
                + payload.path("connectorId").asInt(0);
        if (served.containsKey(connector) || served.size() >= Station.MAX_CONNECTORS) {
            return Optional.of(this).filter(same -> served.containsValue(stamp));
        }
        Map<String, Stamp> more = new HashMap<>(served);
        more.put(connector, stamp);
        return Optional.of(new RequestedCall(station, commandId, action, null, more, expiresAt));
    }

    private static Set<String> triggered(JsonNode trigger) {
        String message = trigger.path("requestedMessage").asString("");
        return switch (message) {
            case "BootNotification" -> Set.of();
            // A station may report a connector's state as an event.
            case "StatusNotification" -> Set.of(message, "NotifyEvent");
            case "CustomTrigger" -> Set.of(trigger.path("customTrigger").asString(message));
            default -> Set.of(message.startsWith("Sign") ? "SignCertificate" : message);
        };
    }
}
