package dev.ampwire.storage;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cache of the entries that were used last. */
public final class Recent<K, V> {
    /** A record above this size is rare, and not worth its room. */
    public static final int MAX_BODY_BYTES = 4096;

    private static final Duration BUSY = Duration.ofSeconds(3);

    private final Map<K, Used<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;
    private final long idleNanos;

    private static final class Used<V> {
        final V value;
        long at;

        Used(V value, long at) {
            this.value = value;
            this.at = at;
        }
    }

    public Recent(int capacity) {
        this(capacity, Long.MAX_VALUE);
    }

    private Recent(int capacity, long idleNanos) {
        this.capacity = capacity;
        this.idleNanos = idleNanos;
    }

    /**
     * Also lets go of what has not been used for a few seconds, as new entries come. Where calls are that far apart a miss
     * costs nothing that counts, while every garbage collection pauses for each entry that is kept.
     */
    public static <K, V> Recent<K, V> whileBusy(int capacity) {
        return new Recent<>(capacity, BUSY.toNanos());
    }

    public synchronized @Nullable V get(K key) {
        Used<V> used = entries.get(key);
        if (used == null) {
            return null;
        }
        used.at = System.nanoTime();
        return used.value;
    }

    public synchronized void put(K key, V value) {
        long now = System.nanoTime();
        entries.put(key, new Used<>(value, now));
        Iterator<Used<V>> oldestFirst = entries.values().iterator();
        while (now - oldestFirst.next().at > idleNanos || entries.size() > capacity) {
            oldestFirst.remove();
        }
    }

    public synchronized void remove(K key) {
        entries.remove(key);
    }
}
