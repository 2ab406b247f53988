package dev.ampwire.functions.stationcommands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.UnifiedCommand.Call;
import dev.ampwire.functions.commands.UnifiedCommand.Context;
import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.functions.web.Problem;
import org.jspecify.annotations.Nullable;

/** The commands that act on a station or connector at once. */
public final class ControlCommands {
    public record Reset(@Nullable String type, @Nullable Integer evseId) {}

    public record Unlock(int evseId, @Nullable Integer connectorId) {}

    public record Availability(
            boolean operative,
            @Nullable Integer evseId,
            @Nullable Integer connectorId) {}

    public record Trigger(
            String message,
            @Nullable Integer evseId,
            @Nullable Integer connectorId) {}

    private ControlCommands() {}

    public static Call reset(Context context, Reset reset) {
        boolean hard = "Hard".equals(reset.type()) || "Immediate".equals(reset.type());
        if (context.is16() && reset.evseId() != null) {
            throw Problem.invalid("payload.evseId", "OCPP 1.6 can reset only the whole station");
        }
        return context.is16()
                ? Call.of("Reset", "type", hard ? "Hard" : "Soft")
                : Call.of("Reset", "type", hard ? "Immediate" : "OnIdle", "evseId", reset.evseId());
    }

    public static Call unlock(Context context, Unlock unlock) {
        return context.is16()
                ? Call.of("UnlockConnector", "connectorId", unlock.evseId())
                : Call.of(
                        "UnlockConnector",
                        "evseId",
                        unlock.evseId(),
                        "connectorId",
                        requireNonNullElse(unlock.connectorId(), 1));
    }

    public static Call availability(Context context, Availability change) {
        String state = change.operative() ? "Operative" : "Inoperative";
        return context.is16()
                ? Call.of("ChangeAvailability", "connectorId", requireNonNullElse(change.evseId(), 0), "type", state)
                : Call.of(
                        "ChangeAvailability",
                        "operationalStatus",
                        state,
                        "evse",
                        evse(change.evseId(), change.connectorId()));
    }

    public static Call trigger(Context context, Trigger trigger) {
        String message = trigger.message();
        if (context.is16()) {
            return Call.of(
                    "TriggerMessage",
                    "requestedMessage",
                    message.equals("LogStatusNotification") ? "DiagnosticsStatusNotification" : message,
                    "connectorId",
                    trigger.evseId());
        }
        // 2.x wants a connector named with the EVSE when it is asked for a status.
        Integer connectorId = trigger.connectorId() == null && message.equals("StatusNotification")
                ? Integer.valueOf(1)
                : trigger.connectorId();
        return Call.of("TriggerMessage", "requestedMessage", message, "evse", evse(trigger.evseId(), connectorId));
    }

    private static VariableName.@Nullable Evse evse(@Nullable Integer evseId, @Nullable Integer connectorId) {
        return evseId == null || evseId == 0 ? null : new VariableName.Evse(evseId, connectorId);
    }
}
