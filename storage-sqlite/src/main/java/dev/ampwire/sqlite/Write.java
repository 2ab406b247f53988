package dev.ampwire.sqlite;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import org.jspecify.annotations.Nullable;

/**
 * What a key holds from now on.
 *
 * @param item null if it is deleted
 * @param isEntry whether the item is an entry of a log, and so belongs in a run and not in a row of its own
 */
record Write(Key key, @Nullable Item item, boolean isEntry) {
    /** Roughly what it takes in memory. */
    int bytes() {
        return 400 + (item == null ? 0 : item.body().length);
    }
}
