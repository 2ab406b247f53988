package dev.ampwire.sqlite;

import static dev.ampwire.sqlite.Items.text;
import static dev.ampwire.sqlite.Items.watched;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ampwire.sqlite.threads.CoreLimitedExecutor;
import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeFeedTest {
    private final CoreLimitedExecutor threads = new CoreLimitedExecutor();
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private Database database;
    private SqliteTable table;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = new Database(folder.resolve("test.db"));
        table = new SqliteTable(database);
    }

    @AfterEach
    void close() throws Exception {
        threads.close();
        database.close();
    }

    @Test
    void everyVersionComesWithTheOneBeforeItAlthoughOnlyTheLastIsFiled() {
        inOneCommit(watched("a", 1), watched("a", 2), watched("a", 3));
        table.delete(new Key("p", "a"), 3);
        table = new SqliteTable(database);

        try (ChangeFeed feed = feed(change -> seen.add(text(change.before()) + ">" + text(change.after())))) {
            await().until(() -> owed().isEmpty());
        }

        assertThat(seen).containsExactly("null>a1", "a1>a2", "a2>a3", "a3>null");
    }

    @Test
    void anOutageHoldsUpOnlyItsOwnItem() {
        AtomicBoolean down = new AtomicBoolean(true);
        try (ChangeFeed feed = feed(change -> {
            if (down.get() && text(change.after()).equals("a1")) {
                throw new UnavailableException("down");
            }
            seen.add(text(change.after()));
        })) {
            inOneCommit(watched("a", 1), watched("a", 2), watched("b", 1));
            table.put(watched("b", 2));
            await().until(() -> seen.contains("b2"));
            await().until(() -> owed().equals(List.of("a1", "a2")));

            down.set(false);
            await().until(() -> owed().isEmpty());
        }

        assertThat(seen).containsExactly("b1", "b2", "a1", "a2");
    }

    @Test
    void aChangeThatFailsForGoodIsAllThatIsLeftForTheNextStart() {
        try (ChangeFeed feed = feed(change -> {
            if (text(change.after()).equals("a1")) {
                throw new IllegalStateException("a fault");
            }
            seen.add(text(change.after()));
        })) {
            inOneCommit(watched("a", 1), watched("a", 2), watched("b", 1));
            await().until(() -> owed().equals(List.of("a1")));
        }

        assertThat(seen).containsExactlyInAnyOrder("a2", "b1");
    }

    @Test
    void anOlderChangeIsNeverLeftForTheNextStartWithoutTheNewerOne() {
        inOneCommit(watched("a", 1), watched("slow", 1));
        table.put(watched("a", 2));
        ChangeLog log = new ChangeLog(database);
        HandledChanges handled = new HandledChanges(log);
        List<HandledChanges.Row> rows = new SqliteBulk(database)
                .changesAfter(0).stream().map(handled::track).toList();

        handled.done(rows.get(0), 0, false);
        handled.done(rows.get(1), 0, false);
        database.write(sql -> true);
        assertThat(owed()).containsExactly("a1", "slow1", "a2");

        handled.recordAll();
        database.write(sql -> true);
        assertThat(owed()).containsExactly("slow1");
    }

    @Test
    void aBacklogTooLargeForMemoryIsReadFromTheDisk() {
        byte[] large = new byte[Item.MAX_BODY_BYTES];
        for (int version = 1; version <= 60; version++) {
            table.put(new Item(new Key("p", "a"), version, "kind", 1, Items.NOW, true, Indexes.NONE, large));
        }

        try (ChangeFeed feed =
                feed(change -> seen.add(String.valueOf(change.item().version())))) {
            await().until(() -> seen.contains("60"));
        }

        assertThat(seen)
                .isEqualTo(
                        LongStream.rangeClosed(1, 60).mapToObj(String::valueOf).toList());
    }

    private ChangeFeed feed(Consumer<Change> consumer) {
        return table.feed(
                change -> {
                    consumer.accept(change);
                    return Pending.DONE;
                },
                threads);
    }

    /** The writer is kept busy meanwhile. */
    private void inOneCommit(Item... items) {
        Semaphore busy = new Semaphore(0);
        var unused = database.begin(sql -> {
            busy.acquireUninterruptibly();
            return true;
        });
        try (UnitOfWork unit = UnitOfWork.begin()) {
            List.of(items).forEach(table::put);
            busy.release();
            UnitOfWork.catchUp();
        }
    }

    private List<String> owed() {
        return new SqliteBulk(database)
                .changesAfter(0).stream()
                        .flatMap(row -> row.changes().stream())
                        .map(change -> text(change.item()))
                        .toList();
    }
}
