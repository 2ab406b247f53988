package dev.ampwire.bridge.connection;

import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The newest connection of each station on this bridge. */
public final class ConnectionRegistry {
    private final Map<StationRef, StationConnection> connections = new ConcurrentHashMap<>();
    private final Clock clock;
    private volatile boolean draining;

    public ConnectionRegistry(Clock clock) {
        this.clock = clock;
    }

    /** Makes a connection whose id sorts after the one on record and the one held here, and closes the latter. */
    StationConnection register(
            StationRef station, @Nullable String onRecord, Function<String, StationConnection> open) {
        return connections.compute(station, (same, older) -> {
            String last = onRecord;
            if (older != null) {
                older.later(older::supersede);
                last = last == null || older.id().compareTo(last) > 0 ? older.id() : last;
            }
            return open.apply(Stamp.newConnection(
                    clock.instant(), last, ThreadLocalRandom.current().nextInt()));
        });
    }

    void leave(StationRef station, StationConnection connection) {
        connections.remove(station, connection);
    }

    public int size() {
        return connections.size();
    }

    boolean isDraining() {
        return draining;
    }

    void announceAll() {
        connections.values().forEach(connection -> connection.later(connection::announce));
    }

    /** Asks one in so many of the stations to leave, rounded up. Those that were asked before do not count. */
    public void dismissOneIn(int many) {
        List<StationConnection> staying = connections.values().stream()
                .filter(connection -> !connection.isDismissed())
                .toList();
        for (int i = 0; i < staying.size(); i += many) {
            staying.get(i).dismiss(GradualDrain.PATIENCE);
        }
    }

    /** Completes when every socket has closed. */
    public CompletableFuture<?> drain() {
        draining = true;
        return CompletableFuture.allOf(
                connections.values().stream().map(StationConnection::drain).toArray(CompletableFuture<?>[]::new));
    }
}
