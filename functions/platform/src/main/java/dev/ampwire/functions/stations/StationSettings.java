package dev.ampwire.functions.stations;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has set for a station.
 *
 * @param validation {@code lenient} or {@code strict}
 * @param test whether its sessions are marked, and never billed or roamed
 * @param registration the answer to its next boot
 * @param energyScale multiplies its energy readings, for a meter that counts kWh and calls them Wh
 * @param heartbeatSeconds null for the deployment's interval
 * @param locationId set by the location that names the station
 * @param maxWatts the most that one of its EVSEs delivers
 * @param meterKeys at most one for each EVSE
 */
public record StationSettings(
        @Nullable String name,
        String validation,
        String timeZone,
        @Nullable String tariffId,
        boolean test,
        Registration registration,
        BigDecimal energyScale,
        @Nullable Integer heartbeatSeconds,
        @Nullable String locationId,
        @Nullable Integer maxWatts,
        List<MeterKeySetting> meterKeys) {
    static final StationSettings DEFAULT =
            new StationSettings(null, "lenient", "UTC", null, false, Registration.ACCEPTED, BigDecimal.ONE, null, null);

    /** A stored record may have no list of keys, and null clears it in an edit. */
    public StationSettings {
        meterKeys = meterKeys == null ? List.of() : List.copyOf(meterKeys);
    }

    /** Without a rating or meter keys. */
    public StationSettings(
            @Nullable String name,
            String validation,
            String timeZone,
            @Nullable String tariffId,
            boolean test,
            Registration registration,
            BigDecimal energyScale,
            @Nullable Integer heartbeatSeconds,
            @Nullable String locationId) {
        this(
                name,
                validation,
                timeZone,
                tariffId,
                test,
                registration,
                energyScale,
                heartbeatSeconds,
                locationId,
                null,
                List.of());
    }

    /** As the operator wrote it, in a form that {@code MeterKey.parse} reads. */
    public Optional<String> meterKeyOf(int evseId) {
        return meterKeys.stream()
                .filter(key -> key.evseId() == evseId)
                .map(MeterKeySetting::publicKey)
                .findFirst();
    }

    @JsonIgnore
    public boolean isStrict() {
        return validation.equals("strict");
    }

    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }
}
