package dev.ampwire.functions.metering;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Something about a session that support or billing should know. docs/chargers.md explains each. */
public enum Flag {
    ESTIMATED(true),
    ENERGY_UNKNOWN(true),
    MISSING_START(true),
    MISSING_STOP(true),
    AWAITING_STOP(false),
    CONFLICTING_STOP(true),
    REPEATED_START(true),
    INFERRED(false),
    UNCERTAIN_STOP(true),
    DRIVER_UNKNOWN(true),
    SEQUENCE_GAP(false),
    BASELINE_FROM_SAMPLE(false),
    STOP_FROM_SAMPLE(false),
    ZERO_BASELINE(true),
    IMPLAUSIBLE_STOP(true),
    STOP_BELOW_READINGS(true),
    READINGS_IGNORED(false),
    POWER_MISMATCH(true),
    IMPOSSIBLE_STEP(true),
    REGISTER_RESTARTED(true),
    REGISTER_MISMATCH(true),
    STALE_STOP(true),
    NEIGHBOUR_MISMATCH(true),
    BAD_SIGNATURE(true),
    METER_ERROR(true),
    SIGNED_MISMATCH(true),
    SCALED(false),
    CLOCK(true),
    CLOCK_CORRECTED(false),
    SAMPLE_CLOCK(false),
    ZONE_ASSUMED(false),
    ACTIVITY_CLIPPED(true),
    POWER_CUT(false),
    OUTAGE_UNKNOWN(true),
    UNAUTHORIZED(false),
    OFFLINE(false),
    REVIEWED(false),
    TEST(false);

    private final boolean doubtful;

    Flag(boolean doubtful) {
        this.doubtful = doubtful;
    }

    /** Whether it puts the session's energy or time in doubt, so that a person should look before it is billed. */
    public boolean isDoubtful() {
        return doubtful;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
