package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The table in SQLite. A watched item's change is logged in the transaction that makes it. */
public final class SqliteTable implements Table {
    private static final String SELECT = "SELECT " + ItemRows.COLUMNS + " FROM items ";

    /** Leaves the indexes alone, where {@link ItemRows#REPLACE} would write a page of each. */
    private static final String UPDATE =
            "UPDATE items SET version = ?, kind = ?, format = ?, written = ?, watched = ?, body = ? WHERE part = ? AND sort = ?";

    private static final int BATCH = 1000;

    private final Database database;
    private final WakeUpSignal changed = new WakeUpSignal();
    private final RowCache cache = new RowCache();

    private record Due(long row, Key key, long millis) {}

    public SqliteTable(Database database) {
        this.database = database;
    }

    @Override
    public Optional<Item> get(Key key) {
        return cache.get(key).or(() -> database.read(sql -> find(sql, key)));
    }

    @Override
    public boolean put(Item item) {
        return swap(item.key(), item.version() - 1, item);
    }

    @Override
    public void overwrite(Item item) {
        beginOverwrite(item).await();
    }

    @Override
    public Pending beginOverwrite(Item item) {
        CompletableFuture<?> done = database.begin(sql -> {
            cache.writing(item.key(), null);
            return sql.run(ItemRows.REPLACE, ItemRows.values(item));
        });
        return () -> Database.await(done);
    }

    @Override
    public boolean delete(Key key, long version) {
        return version > 0 && swap(key, version, null);
    }

    @Override
    public List<Item> query(String partition, Range range, int limit) {
        return select("part", partition, "sort", range, limit);
    }

    @Override
    public List<Item> queryInOrder(String partition, Range range, int limit) {
        return select("part", partition, "ord", range, limit);
    }

    @Override
    public List<Item> list(Listing listing, Range range, int limit) {
        return select("list" + listing.slot(), listing.name(), "at" + listing.slot(), range, limit);
    }

    @Override
    public void forEachDue(Instant until, BiConsumer<Key, Instant> visitor) {
        List<Due> page = dueAfter(Long.MIN_VALUE, 0, until);
        while (!page.isEmpty()) {
            page.forEach(due -> visitor.accept(due.key(), Instant.ofEpochMilli(due.millis())));
            Due last = page.get(page.size() - 1);
            page = dueAfter(last.millis(), last.row(), until);
        }
    }

    /** Deletes what has expired, in steps that do not hold up other writes. */
    public void purge(Instant now) {
        int deleted = BATCH;
        while (deleted == BATCH) {
            deleted = database.write(sql -> sql.run(
                    "DELETE FROM items WHERE rowid IN (SELECT rowid FROM items WHERE expires <= ? LIMIT ?)",
                    now.toEpochMilli(),
                    BATCH));
        }
    }

    /** Hands every logged change to the consumer, until the feed is closed. */
    public ChangeFeed feed(Function<Change, Pending> consumer, Executor threads) {
        return new ChangeFeed(database, changed, consumer, threads);
    }

    /** Replaces or deletes the item of this version; version 0 is no item. */
    private boolean swap(Key key, long version, @Nullable Item after) {
        Optional<Runnable> committed = database.write(sql -> {
            Optional<Item> cached = cache.get(key);
            Item before = (cached.isPresent() ? cached : find(sql, key)).orElse(null);
            if (version != (before == null ? 0 : before.version())) {
                return Optional.empty();
            }
            Runnable confirm = cache.writing(key, after);
            store(sql, key, before, after);
            return Optional.of(confirm);
        });
        committed.ifPresent(Runnable::run);
        changed.raise();
        return committed.isPresent();
    }

    private static void store(SqliteConnection sql, Key key, @Nullable Item before, @Nullable Item after)
            throws SQLException {
        if (after == null) {
            sql.run("DELETE FROM items WHERE part = ? AND sort = ?", key.partition(), key.sort());
        } else if (before != null && before.indexes().equals(after.indexes())) {
            sql.run(
                    UPDATE,
                    after.version(),
                    after.kind(),
                    after.format(),
                    after.writtenAt().toEpochMilli(),
                    after.watched(),
                    after.body(),
                    key.partition(),
                    key.sort());
        } else {
            sql.run(ItemRows.REPLACE, ItemRows.values(after));
        }
        if ((before != null && before.watched()) || (after != null && after.watched())) {
            sql.run("INSERT INTO changes (before, after) VALUES (?, ?)", ItemImages.of(before), ItemImages.of(after));
        }
    }

    private static Optional<Item> find(SqliteConnection sql, Key key) throws SQLException {
        return sql.select(SELECT + "WHERE part = ? AND sort = ?", ItemRows::item, key.partition(), key.sort()).stream()
                .findFirst();
    }

    private List<Item> select(String group, String name, String position, Range range, int limit) {
        String query = SELECT
                + "WHERE %1$s = ? AND %2$s >= ? AND %2$s < ? ORDER BY %2$s %3$s LIMIT ?"
                        .formatted(group, position, range.descending() ? "DESC" : "ASC");
        return database.read(sql -> sql.select(query, ItemRows::item, name, range.from(), range.to(), limit));
    }

    private List<Due> dueAfter(long millis, long row, Instant until) {
        return database.read(sql -> sql.select(
                "SELECT rowid, part, sort, due FROM items WHERE due <= ? AND (due, rowid) > (?, ?) ORDER BY due, rowid"
                        + " LIMIT ?",
                found -> new Due(found.getLong(1), new Key(found.getString(2), found.getString(3)), found.getLong(4)),
                until.toEpochMilli(),
                millis,
                row,
                BATCH));
    }
}
