package dev.ampwire.acceptance.rig;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Counts the calls to AWS that each caller waits for one after another, as {@code wait:RoundTrip}. A call that arrives
 * after another was answered is taken to have waited for it, so a slow machine can only raise the count.
 */
final class RoundTrips {
    private final Usage usage;
    private final Map<Identity, AtomicLong> longestChains = new ConcurrentHashMap<>();
    private volatile Duration latency = Duration.ZERO;

    RoundTrips(Usage usage) {
        this.usage = usage;
    }

    void take(Duration time) {
        latency = time;
    }

    Loopback.Response answer(Identity caller, Supplier<Loopback.Response> service) {
        AtomicLong longest = longestChains.computeIfAbsent(caller, unused -> new AtomicLong());
        long chain = longest.get() + 1;
        CompletableFuture<?> travelled = latency.isZero()
                ? CompletableFuture.completedFuture(null)
                : new CompletableFuture<>().completeOnTimeout(null, latency.toMillis(), TimeUnit.MILLISECONDS);
        Loopback.Response response = service.get();
        travelled.join();
        if (longest.getAndAccumulate(chain, Math::max) < chain) {
            usage.count("wait:RoundTrip", 0, 1);
        }
        return response;
    }
}
