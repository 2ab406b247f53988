package dev.ampwire.bridge.handshake;

import dev.ampwire.bridge.limits.Limits;
import dev.ampwire.bridge.limits.TokenBucket;
import dev.ampwire.model.StationRef;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Slows down the guessing of credentials. It counts by station and address together, so that neither a stranger nor a
 * misconfigured neighbour behind the same address can lock a station out.
 */
final class FailedLoginLimiter {
    private static final int MAX_TRACKED = 20_000;

    private record Client(StationRef station, String address) {}

    private final Map<Client, TokenBucket> buckets = new LinkedHashMap<>(16, 0.75f, true);

    synchronized boolean isBlocked(StationRef station, String address) {
        TokenBucket bucket = buckets.get(new Client(station, address));
        return bucket != null && !bucket.hasTokens();
    }

    synchronized void count(StationRef station, String address) {
        int perMinute = Limits.MAX_FAILED_LOGINS_PER_MINUTE;
        buckets.computeIfAbsent(new Client(station, address), client -> new TokenBucket(perMinute / 60.0, perMinute))
                .spend(1);
        if (buckets.size() > MAX_TRACKED) {
            buckets.remove(buckets.keySet().iterator().next());
        }
    }
}
