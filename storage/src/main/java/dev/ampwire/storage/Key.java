package dev.ampwire.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Where an item lives. Items of one partition can be read together, consistently and in order. */
public record Key(String partition, String sort) {
    public static final int MAX_PARTITION_BYTES = 2048;
    public static final int MAX_SORT_BYTES = 1024;

    public Key {
        check("partition key", partition, MAX_PARTITION_BYTES);
        check("sort key", sort, MAX_SORT_BYTES);
    }

    /** By hand, since keys are hashed at every step and the generated methods are slow until fully compiled. */
    @Override
    public int hashCode() {
        return 31 * partition.hashCode() + sort.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && sort.equals(key.sort) && partition.equals(key.partition);
    }

    static void check(String name, String value, int maxBytes) {
        if (value.isEmpty() || (3 * value.length() > maxBytes && value.getBytes(UTF_8).length > maxBytes)) {
            throw new IllegalArgumentException("A " + name + " has 1 to " + maxBytes + " bytes");
        }
    }
}
