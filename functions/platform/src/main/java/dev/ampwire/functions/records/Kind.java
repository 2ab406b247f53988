package dev.ampwire.functions.records;

import dev.ampwire.model.Json;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Recent;
import dev.ampwire.storage.UnavailableException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/**
 * How one type of record is stored and found. A record is kept as the JSON of its components, so they are a stored
 * format: add nullable ones freely, and never rename or retype one.
 *
 * <p>Positions in the order and in listings must be unique, so end them with the record's id.
 */
public final class Kind<T> {
    /** The version of the stored form that this release writes, and the newest that it can read. */
    static final int FORMAT = 1;

    /** A busy record takes several places: its newest version, and those that are still in the change stream. */
    private static final int MEMO_SIZE = 8192;

    /** Finds out at no cost that a record has no {@link UnknownFields}, as nearly all do. */
    private static final JsonMapper STRICT = Json.MAPPER
            .rebuild()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private final String name;
    private final Class<T> type;
    private final Function<T, Key> key;
    private @Nullable Predicate<T> watched;
    private Function<T, Optional<String>> order = value -> Optional.empty();
    private Function<T, List<Indexes.Place>> places = value -> List.of();
    private Function<T, Optional<Instant>> dueAt = value -> Optional.empty();
    private Function<T, Optional<Instant>> expiresAt = value -> Optional.empty();

    private @Nullable Recent<Edition, Decoded<T>> recent;

    private record Edition(Key key, long version) {
        @Override
        public int hashCode() {
            return key.hashCode() + (int) version;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Edition edition && version == edition.version && key.equals(edition.key);
        }
    }

    private record Decoded<T>(byte[] body, T value) {}

    public Kind(String name, Class<T> type, Function<T, Key> key) {
        this.name = name;
        this.type = type;
        this.key = key;
    }

    /** Its changes enter the change stream, where events and reactions come from. */
    public Kind<T> watched() {
        return watchedIf(value -> true);
    }

    /** Only changes to or from such a value enter the stream. */
    public Kind<T> watchedIf(Predicate<T> condition) {
        watched = condition;
        return this;
    }

    /** Gives it a second, consistent order within its partition. */
    public Kind<T> ordered(Function<T, String> position) {
        order = position.andThen(Optional::of);
        return this;
    }

    public Kind<T> listed(Function<T, List<Indexes.Place>> placesOf) {
        places = placesOf;
        return this;
    }

    /** Its timer wakes it at this time, and about once a minute from then on until the time moves or is cleared. */
    public Kind<T> due(Function<T, Optional<Instant>> time) {
        dueAt = time;
        return watched();
    }

    /** From this time on it reads as absent. Its deletion causes no event. */
    public Kind<T> expires(Function<T, Optional<Instant>> time) {
        expiresAt = time;
        return this;
    }

    /**
     * Remembers what recent records' bytes stand for, since the next call and the change stream decode the same ones again.
     * The table is read as ever. Only for types that are immutable, and that equal what their JSON reads back as.
     */
    public Kind<T> memoized() {
        recent = Recent.whileBusy(MEMO_SIZE);
        return this;
    }

    public String name() {
        return name;
    }

    public boolean isWatched() {
        return watched != null;
    }

    public Key key(T value) {
        return key.apply(value);
    }

    public T decode(Item item) {
        return read(item).value();
    }

    /** For the state before a change, which nobody reads again. */
    public T decodeForLastTime(Item item) {
        T value = decode(item);
        forget(item.key(), item.version());
        return value;
    }

    /** The record with all that a write to it needs. */
    public Stored<T> read(Item item) {
        if (item.format() > FORMAT) {
            // During a rolling upgrade the retry reaches the newer release.
            throw new UnavailableException(
                    "A " + name + " record has format " + item.format() + ", from a later release");
        }
        Decoded<T> known = recent == null ? null : recent.get(new Edition(item.key(), item.version()));
        if (known != null && Arrays.equals(known.body(), item.body())) {
            return new Stored<>(known.value(), item.version());
        }
        try {
            T value = STRICT.readValue(item.body(), type);
            remember(item, value);
            return new Stored<>(value, item.version());
        } catch (UnrecognizedPropertyException fromALaterRelease) {
            T value = Json.read(item.body(), type);
            return new Stored<>(value, item.version(), UnknownFields.in(item.body(), value));
        }
    }

    /** The item of a new record, for a copy into a table that is not in service. */
    public Item first(T value, Instant now) {
        return encode(value, 1, now);
    }

    Item encode(T value, long version, Instant now) {
        return encode(value, version, now, UnknownFields.NONE);
    }

    Item encode(T value, long version, Instant now, UnknownFields unknown) {
        Indexes indexes = new Indexes(
                order.apply(value).orElse(null),
                places.apply(value),
                dueAt.apply(value)
                        .map(time -> time.truncatedTo(ChronoUnit.MILLIS))
                        .orElse(null),
                expiresAt
                        .apply(value)
                        .map(time -> time.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1))
                        .orElse(null));
        Item item = new Item(
                key(value),
                version,
                name,
                FORMAT,
                now.truncatedTo(ChronoUnit.MILLIS),
                watched != null && watched.test(value),
                indexes,
                unknown.bodyOf(value));
        if (unknown.isEmpty()) {
            remember(item, value);
        }
        if (!item.watched()) {
            forget(item.key(), version - 1);
        }
        return item;
    }

    private void remember(Item item, T value) {
        if (recent != null && item.body().length <= Recent.MAX_BODY_BYTES) {
            recent.put(new Edition(item.key(), item.version()), new Decoded<>(item.body(), value));
        }
    }

    private void forget(Key of, long version) {
        if (recent != null) {
            recent.remove(new Edition(of, version));
        }
    }
}
