package dev.ampwire.functions.security;

import dev.ampwire.functions.records.Copyable;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a bridge refused, or that a station reported of itself.
 *
 * @param stationId null if the client was no registered station
 * @param source {@code bridge} or {@code station}
 * @param count how often it happened in its hour
 * @param reportedAt the station's own time
 */
@Copyable
record SecurityEvent(
        String id,
        @Nullable String stationId,
        String source,
        String type,
        @Nullable String cause,
        @Nullable String detail,
        @Nullable String address,
        long count,
        Instant firstAt,
        Instant lastAt,
        @Nullable Instant reportedAt)
        implements SecurityEventBuilder.With {
    SecurityEvent and(SecurityEvent later) {
        return withAddress(later.address)
                .withCount(count + later.count)
                .withLastAt(Collections.max(List.of(lastAt, later.lastAt)));
    }
}
