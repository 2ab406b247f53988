package dev.ampwire.functions.reports;

import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The log of what stations report besides statuses and transactions. Each entry is also an event. */
public record ReportLog(Records records, Retention retention) {
    private static final int MAX_PACKED_BYTES = 300_000;

    /** Money and goods changed hands, so these are kept for ever, like sessions. */
    private static final Set<String> KEPT = Set.of("NotifySettlement", "BatterySwap");

    /** These carry no time, so only the stamp tells a second occurrence from a repeat. */
    private static final Set<String> UNDATED = Set.of(
            "DataTransfer",
            "NotifyChargingLimit",
            "ClearedChargingLimit",
            "NotifyPriorityCharging",
            "NotifyEVChargingNeeds",
            "VatNumberValidation",
            "OpenPeriodicEventStream",
            "ClosePeriodicEventStream",
            "PullDynamicScheduleUpdate",
            "ReportChargingProfiles",
            "NotifyDisplayMessages",
            "ReportDERControl",
            "ReservationStatusUpdate");

    public static final Kind<Entry> KIND = new Kind<>(
                    "report", Entry.class, entry -> new Key(Keys.of("reports", entry.station()), entry.id()))
            .watched()
            .ordered(entry -> Keys.time(entry.receivedAt()) + "/" + Keys.number(entry.sequence()) + "/" + entry.id())
            .expires(entry -> Optional.ofNullable(entry.expiresAt()));

    public record Entry(
            StationRef station,
            String id,
            String action,
            String eventType,
            Protocol protocol,
            Instant receivedAt,
            long sequence,
            PackedJson payload,
            @Nullable Instant expiresAt) {
        Report view() {
            JsonNode json = payload.json();
            JsonNode request = json.path("requestId");
            return new Report(
                    id,
                    station.id(),
                    action,
                    protocol,
                    receivedAt,
                    request.canConvertToLong() ? request.asLong() : null,
                    json);
        }
    }

    Selection<Entry> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.of("reports", station), times);
    }

    public static List<Notice> notices(Transition<Entry> change) {
        Entry entry = change.latest();
        return List.of(Notice.of(entry.eventType(), entry.station(), entry.id(), entry.view()));
    }

    void add(Origin origin, String action, String eventType, JsonNode payload) {
        JsonNode masked = Masking.json(payload);
        PackedJson packed = PackedJson.of(masked);
        if (!packed.fits(MAX_PACKED_BYTES)) {
            throw new Refusal(ErrorCode.PROPERTY, "The payload is more than 220 KB once compressed");
        }
        boolean undated = UNDATED.contains(action) || action.endsWith("StatusNotification");
        String id = Keys.digest(action, undated ? origin.stamp().messageId() : Keys.digest(Json.bytes(masked)));
        records.create(
                KIND,
                new Entry(
                        origin.ref(),
                        id,
                        action,
                        eventType,
                        origin.protocol(),
                        origin.receivedAt(),
                        origin.stamp().sequence(),
                        packed,
                        KEPT.contains(action) ? null : retention.until()));
    }
}
