package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a session is doing. */
public enum Activity {
    CHARGING,
    /** The session waits: for power, for its authorization or for the cable. This time is free. */
    PAUSED,
    /** The vehicle is connected and takes no power. */
    PARKED,
    /** The connector is free again. */
    RELEASED;

    /** From a 1.6 connector status or a 2.x charging state. */
    public static Optional<Activity> of(@Nullable String word) {
        return switch (requireNonNullElse(word, "")) {
            case "Charging" -> Optional.of(CHARGING);
            case "SuspendedEVSE", "Faulted", "Unavailable", "Preparing", "Idle", Timeline.DEAUTHORIZED ->
                Optional.of(PAUSED);
            case "SuspendedEV", Timeline.CABLE_IN, "Finishing" -> Optional.of(PARKED);
            case "Available" -> Optional.of(RELEASED);
            default -> Optional.empty();
        };
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
