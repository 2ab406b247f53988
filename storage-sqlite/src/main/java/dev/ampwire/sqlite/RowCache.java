package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Recent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The items that were written last, which are the ones that the next call reads. Only the writing thread changes it. */
final class RowCache {
    private static final int CAPACITY = 8192;

    private final Recent<Key, Entry> entries = new Recent<>(CAPACITY);

    /** It counts from its commit. Until then, and after a rollback, readers ask the database. */
    private static final class Entry {
        final Item item;
        volatile boolean committed;

        Entry(Item item) {
            this.item = item;
        }
    }

    Optional<Item> get(Key key) {
        Entry entry = entries.get(key);
        return entry != null && entry.committed ? Optional.of(entry.item) : Optional.empty();
    }

    /** Returns what to run once the write is committed. */
    Runnable writing(Key key, @Nullable Item item) {
        // What expires is purged without its key being known.
        if (item == null || item.indexes().expiresAt() != null || item.body().length > Recent.MAX_BODY_BYTES) {
            entries.remove(key);
            return () -> {};
        }
        Entry entry = new Entry(item);
        entries.put(key, entry);
        return () -> entry.committed = true;
    }
}
