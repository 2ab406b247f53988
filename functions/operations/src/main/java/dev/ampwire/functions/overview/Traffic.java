package dev.ampwire.functions.overview;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls and errors by the minute, as the API shows them. */
record Traffic(int stations, int sampled, List<Minute> minutes) {

    record Minute(
            Instant at,
            long calls,
            long commands,
            long errors,
            @Nullable Long latencyMs) {}
}
