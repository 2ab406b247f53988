package dev.ampwire.functions.records;

import static dev.ampwire.model.StationTime.SKEW;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Shares one read of a tenant's settings between the events that happened before it. An event never meets settings older
 * than itself, and a backlog costs one read instead of one for each event.
 */
public final class TenantCache<T> {
    /** Events are timed by other machines' clocks. */
    private static final Duration SKEW = Duration.ofMillis(20);

    private final Clock clock;
    private final Function<String, T> read;
    private final Map<String, Seen<T>> byTenant = new ConcurrentHashMap<>();

    private record Seen<T>(T value, Instant at) {}

    public TenantCache(Clock clock, Function<String, T> read) {
        this.clock = clock;
        this.read = read;
    }

    public T get(String tenant, Instant eventTime) {
        Seen<T> seen = byTenant.get(tenant);
        if (seen == null || !seen.at().isAfter(eventTime.plus(SKEW))) {
            Instant now = clock.instant();
            seen = new Seen<>(read.apply(tenant), now);
            byTenant.put(tenant, seen);
        }
        return seen.value();
    }
}
