package dev.ampwire.storage;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The store: single items, written conditionally. A write that returns is durable. A read returns fewer items than its
 * limit only when there are no more, and can return items that have expired.
 *
 * <p>Every method throws {@link UnavailableException} for a fault that a retry may cure. A write that throws it may
 * still have happened.
 */
public interface Table {
    Optional<Item> get(Key key);

    /** Stores the item if the stored one has the version before it, or if it is version 1 and there is none. */
    boolean put(Item item);

    /** Stores the item whatever is there. For items that are never changed, and whose key follows from their content. */
    void overwrite(Item item);

    /** As {@link #overwrite}, where the adapter need not wait for it. */
    default Pending beginOverwrite(Item item) {
        overwrite(item);
        return Pending.DONE;
    }

    /**
     * As {@link #beginOverwrite}, for an entry of a log: it is in no order or listing, has no timer, and is read by {@link
     * #query} alone. The adapter may then store a partition's entries together.
     */
    default Pending append(Item entry) {
        return beginOverwrite(entry);
    }

    /** Deletes the item if it has this version. */
    boolean delete(Key key, long version);

    /** A partition's items by sort key, consistently. */
    List<Item> query(String partition, Range range, int limit);

    /** A partition's items by {@link Indexes#order}, consistently. */
    List<Item> queryInOrder(String partition, Range range, int limit);

    /** The current state of the items that a listing has in this range. */
    List<Item> list(Listing listing, Range range, int limit);

    /** Visits every item that is due at or before this time. Eventually consistent. */
    void forEachDue(Instant until, BiConsumer<Key, Instant> visitor);
}
