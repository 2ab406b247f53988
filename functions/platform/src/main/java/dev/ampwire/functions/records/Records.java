package dev.ampwire.functions.records;

import static java.util.Objects.requireNonNull;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Typed records over the table. An update is a function from the stored record to the new one; it runs again if another
 * writer came between, so it must have no side effect. An update that changes nothing writes nothing.
 */
public record Records(Table table, Clock clock) {
    private static final int MAX_ATTEMPTS = 50;

    public <T> Optional<T> find(Kind<T> kind, Key key) {
        return load(kind, key).map(Stored::value);
    }

    public <T> Optional<Stored<T>> load(Kind<T> kind, Key key) {
        return table.get(key).filter(item -> isLive(kind, item)).map(kind::read);
    }

    /** Stores the record unless there is one under its key already. */
    public <T> boolean create(Kind<T> kind, T value) {
        if (table.put(kind.encode(value, 1, clock.instant()))) {
            return true;
        }
        return table.get(kind.key(value))
                .filter(item -> !isLive(kind, item))
                .map(expired -> table.put(kind.encode(value, expired.version() + 1, clock.instant())))
                .orElse(false);
    }

    /** Stores the record unless someone else has written since it was read. */
    public <T> boolean replace(Kind<T> kind, Stored<T> read, T value) {
        return table.put(kind.encode(value, read.version() + 1, clock.instant(), read.unknownFields()));
    }

    /** Stores an unwatched record in one write, whatever is there. */
    public <T> void overwrite(Kind<T> kind, T value) {
        beginOverwrite(kind, value).await();
    }

    public <T> Pending beginOverwrite(Kind<T> kind, T value) {
        return table.beginOverwrite(unversioned(kind, value));
    }

    /** As {@link #beginOverwrite}, for an entry of a log, which only {@link #query} reads. */
    public <T> Pending append(Kind<T> kind, T entry) {
        return table.append(unversioned(kind, entry));
    }

    /** Creates or updates a record, and returns it as stored. */
    public <T> T upsert(Kind<T> kind, Key key, Function<Optional<T>, T> update) {
        return upsert(kind, key, load(kind, key), update);
    }

    /** The same, for a key that was just read. */
    public <T> T upsert(Kind<T> kind, Key key, Optional<Stored<T>> read, Function<Optional<T>, T> update) {
        return write(kind, key, read, update.andThen(Optional::of)).orElseThrow();
    }

    /** Updates a record if there is one. */
    public <T> Optional<T> update(Kind<T> kind, Key key, UnaryOperator<T> update) {
        return write(kind, key, load(kind, key), stored -> stored.map(update));
    }

    /** Updates a record that was just read, without reading it again unless it has changed. */
    public <T> Optional<T> update(Kind<T> kind, Stored<T> read, UnaryOperator<T> update) {
        return write(kind, kind.key(read.value()), Optional.of(read), stored -> stored.map(update));
    }

    /** Returns whether there was a record. */
    public <T> boolean delete(Kind<T> kind, Key key) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Optional<Stored<T>> stored = load(kind, key);
            if (stored.isEmpty() || delete(kind, stored.get())) {
                return stored.isPresent();
            }
        }
        throw contended(kind);
    }

    /** Deletes the record unless someone else has written since it was read. */
    public <T> boolean delete(Kind<T> kind, Stored<T> read) {
        return table.delete(kind.key(read.value()), read.version());
    }

    /** A partition's records by sort key. Consistent. */
    public <T> Selection<T> query(Kind<T> kind, String partition, Range range) {
        return select(
                kind,
                range,
                (rest, limit) -> table.query(partition, rest, limit),
                item -> item.key().sort());
    }

    /** A partition's records by {@link Kind#ordered}. Consistent. */
    public <T> Selection<T> inOrder(Kind<T> kind, String partition, Range range) {
        return select(
                kind,
                range,
                (rest, limit) -> table.queryInOrder(partition, rest, limit),
                item -> requireNonNull(item.indexes().order()));
    }

    /** A listing's records. Eventually consistent. */
    public <T> Selection<T> list(Kind<T> kind, Listing listing, Range range) {
        return select(
                kind,
                range,
                (rest, limit) -> table.list(listing, rest, limit),
                item -> item.indexes().positionIn(listing).orElseThrow());
    }

    /** Records that the caller reads from the table itself, up to a limit and in the order of their positions. */
    public <T> Selection<T> select(
            Kind<T> kind, Range range, BiFunction<Range, Integer, List<Item>> read, Function<Item, String> position) {
        return new Selection<>(
                kind, new Selection.Source(read, position, item -> isLive(kind, item)), range, value -> true);
    }

    private <T> Item unversioned(Kind<T> kind, T value) {
        if (kind.isWatched()) {
            throw new IllegalArgumentException("Events need the versions of " + kind.name() + " records to grow");
        }
        return kind.encode(value, 1, clock.instant());
    }

    private <T> Optional<T> write(
            Kind<T> kind, Key key, Optional<Stored<T>> read, Function<Optional<T>, Optional<T>> update) {
        Optional<Stored<T>> stored = read;
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Optional<T> before = stored.map(Stored::value);
            Optional<T> after = update.apply(before);
            if (after.isEmpty()
                    || after.equals(before)
                    || (stored.isPresent() ? replace(kind, stored.get(), after.get()) : create(kind, after.get()))) {
                return after;
            }
            stored = load(kind, key);
        }
        throw contended(kind);
    }

    private boolean isLive(Kind<?> kind, Item item) {
        Instant expiresAt = item.indexes().expiresAt();
        return item.kind().equals(kind.name()) && (expiresAt == null || expiresAt.isAfter(clock.instant()));
    }

    private static UnavailableException contended(Kind<?> kind) {
        return new UnavailableException("Too many writers are changing one " + kind.name() + " record");
    }
}
