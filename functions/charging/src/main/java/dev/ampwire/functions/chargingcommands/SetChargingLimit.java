package dev.ampwire.functions.chargingcommands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.web.Problem;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A flat limit on a whole station, on an EVSE's sessions, or on one session. Each of these has a profile id of its own, so
 * a new limit replaces the last.
 */
public record SetChargingLimit(TransactionCommands transactions) implements UnifiedCommand<SetChargingLimit.Request> {
    private static final int STATION_PROFILE = 900_000;
    private static final int SESSION_PROFILES = 950_000;

    /** @param limit null to lift it */
    record Request(
            @Nullable BigDecimal limit,
            @Nullable String unit,
            @Nullable Integer evseId,
            @Nullable String sessionId,
            @Nullable Integer phases,
            @Nullable Integer durationSeconds,
            @Nullable Integer stackLevel) {}

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Call call(Context context, Request request) {
        Session session = request.sessionId() == null ? null : transactions.session(context, request.sessionId(), null);
        EvseRef place = session == null ? null : session.facts().place();
        if (session != null && place == null) {
            throw Problem.invalid("payload.sessionId", "is not yet known to be on an EVSE");
        }
        int evseId = place != null ? place.evseId() : requireNonNullElse(request.evseId(), 0);
        int id = (session == null ? STATION_PROFILE : SESSION_PROFILES) + evseId;
        if (request.limit() == null) {
            return Call.of("ClearChargingProfile", context.is16() ? "id" : "chargingProfileId", id);
        }
        String wholeStation = context.is16() ? "ChargePointMaxProfile" : "ChargingStationMaxProfile";
        // The limit starts a little in the past, so that a station whose clock is slow applies it at once.
        Duration lead = Duration.ofMinutes(5);
        ObjectNode schedule = UnifiedCommand.fields(
                "id",
                context.is16() ? null : id,
                "chargingRateUnit",
                requireNonNullElse(request.unit(), "A"),
                "startSchedule",
                context.now().minus(lead),
                "duration",
                request.durationSeconds() == null ? null : request.durationSeconds() + lead.toSeconds(),
                "chargingSchedulePeriod",
                List.of(UnifiedCommand.fields(
                        "startPeriod", 0, "limit", request.limit(), "numberPhases", request.phases())));
        ObjectNode profile = UnifiedCommand.fields(
                context.is16() ? "chargingProfileId" : "id",
                id,
                "stackLevel",
                requireNonNullElse(request.stackLevel(), 0),
                "chargingProfilePurpose",
                session != null ? "TxProfile" : evseId == 0 ? wholeStation : "TxDefaultProfile",
                "chargingProfileKind",
                "Absolute",
                "transactionId",
                session == null ? null : TransactionCommands.transactionId(context, session.transactionId()),
                "chargingSchedule",
                context.is16() ? schedule : List.of(schedule));
        return context.is16()
                ? Call.of("SetChargingProfile", "connectorId", evseId, "csChargingProfiles", profile)
                : Call.of("SetChargingProfile", "evseId", evseId, "chargingProfile", profile);
    }
}
