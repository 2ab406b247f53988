package dev.ampwire.storage.aws;

import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table's attributes and indexes, for the adapter and for the stack that creates it. Every index holds keys only, so
 * a write that moves an item in none of them costs nothing there.
 */
public final class TableLayout {
    /** What DynamoDB takes as a table's name. */
    public static final String NAME = "[A-Za-z0-9_.-]{3,255}";

    public static final String PARTITION = "pk";
    public static final String SORT = "sk";

    /** The time-to-live attribute, in seconds. */
    public static final String EXPIRES_AT = "expiresAt";

    /** Present, as a string, on the items whose changes the stream consumer wants. */
    public static final String WATCHED = "watched";

    public static final String WATCHED_VALUE = "y";

    /** The table's own keys. */
    public static final Index PRIMARY = new Index("primary key", PARTITION, SORT, false);

    /** The local index. */
    public static final Index ORDER = new Index("order", PARTITION, "order", false);

    public static final Index DUE = new Index("due", "dueShard", "dueAt", true);

    /** A partition takes 1,000 writes a second, so this many thousands of items a second can enter one listing. */
    static final int LISTING_SHARDS = 4;

    static final int DUE_SHARDS = 8;

    /** @param numeric whether the sort key is a number and not a string */
    public record Index(String name, String partition, String sort, boolean numeric) {}

    private TableLayout() {}

    public static List<Index> globalIndexes() {
        return Stream.concat(IntStream.range(0, Listing.SLOTS).mapToObj(TableLayout::listing), Stream.of(DUE))
                .toList();
    }

    static Index listing(int slot) {
        return new Index("listing" + slot, "list" + slot, "at" + slot, false);
    }

    static String shard(String name, int shard) {
        return name + "#" + shard;
    }

    static List<String> shards(String name, int count) {
        return IntStream.range(0, count).mapToObj(shard -> shard(name, shard)).toList();
    }

    /** The hash of a string is specified, so an item stays in its shard. */
    static String shardOf(Key key, String name, int count) {
        return shard(name, Math.floorMod(((key.partition() + key.sort()).hashCode() * 0x9E3779B9) >> 16, count));
    }
}
