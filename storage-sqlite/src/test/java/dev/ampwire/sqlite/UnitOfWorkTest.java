package dev.ampwire.sqlite;

import static dev.ampwire.sqlite.Items.watched;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ampwire.sqlite.threads.UnitOfWork;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.UnavailableException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stored before answered: nothing that a function says can get ahead of the disk. Here each commit waits for a permit. */
class UnitOfWorkTest {
    private static final Key A = new Key("p", "a");

    private final Semaphore commits = new Semaphore(0);
    private final List<String> said = new CopyOnWriteArrayList<>();
    private Database database;
    private SqliteTable table;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = new Database(folder.resolve("test.db"), commits::acquireUninterruptibly);
        table = new SqliteTable(database);
    }

    @AfterEach
    void close() throws Exception {
        commits.release(1000);
        database.close();
    }

    @Test
    void repliesWaitForTheCommitAndKeepTheirOrder() {
        CompletableFuture<?> done = function("first", () -> {
            assertThat(table.put(watched("a", 1))).isTrue();
            UnitOfWork.whenDurable(() -> said.add("before"));
        });

        assertThat(said).isEmpty();
        assertThat(table.get(A)).as("what the API sees").isEmpty();
        assertThat(table.query("p", Range.ALL, 9)).isEmpty();

        commits.release();
        done.join();
        assertThat(said).containsExactly("before", "first");
        assertThat(table.get(A)).isPresent();
    }

    @Test
    void aRepeatThatOnlyReadsTheFirstCopysWriteWaitsForItToo() {
        var unused = function("first", () -> table.put(watched("a", 1)));
        CompletableFuture<?> reading =
                function("reader", () -> assertThat(table.get(A)).isPresent());
        CompletableFuture<?> refused =
                function("refused", () -> assertThat(table.put(watched("a", 1))).isFalse());
        assertThat(said).isEmpty();

        commits.release();
        CompletableFuture.allOf(reading, refused).join();
        assertThat(said).contains("reader", "refused");
    }

    @Test
    void aFunctionThatNeedsNoWriteAnswersAtOnce() {
        var unused = function("writer", () -> table.put(watched("a", 1)));

        function("heartbeat", () -> {
                    assertThat(table.get(new Key("p", "b"))).isEmpty();
                    table.append(Items.entry("frame", "", Items.NOW, null));
                })
                .join();

        assertThat(said).containsExactly("heartbeat");
    }

    @Test
    void anAwaitedEntryHoldsTheReply() {
        CompletableFuture<?> done = function(
                "sample",
                () -> table.append(Items.entry("a", "", Items.NOW, null)).await());
        assertThat(said).isEmpty();

        commits.release();
        done.join();
        assertThat(said).containsExactly("sample");
    }

    @Test
    void aFunctionFindsItsOwnWriteInARange() {
        commits.release(10);
        function("part", () -> {
                    table.overwrite(watched("a", 1));
                    assertThat(table.query("p", Range.ALL, 9)).hasSize(1);
                })
                .join();
    }

    @Test
    void aFailedCommitAnswersNobodyAndLeavesNothing() {
        CompletableFuture<?> writer = function("writer", () -> table.put(watched("a", 1)));
        CompletableFuture<?> reader = function("reader", () -> table.get(A));
        failNextCommit();

        await().until(() -> writer.isCompletedExceptionally() && reader.isCompletedExceptionally());
        assertThat(said).isEmpty();
        commits.release(10);
        assertThat(table.put(watched("a", 1))).as("the retry").isTrue();
        assertThat(new SqliteBulk(database).changesAfter(0))
                .flatExtracting(LoggedChanges::changes)
                .hasSize(1);
    }

    @Test
    void nothingIsBuiltOnAWriteThatWasLost() {
        CompletableFuture<?> writer = function("writer", () -> table.put(watched("a", 1)));
        try (UnitOfWork unit = UnitOfWork.begin()) {
            assertThat(table.get(A)).isPresent();
            failNextCommit();
            await().until(writer::isCompletedExceptionally);

            assertThatThrownBy(() -> table.put(watched("derived", 1))).isInstanceOf(UnavailableException.class);
            assertThatThrownBy(UnitOfWork::catchUp).isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    void aBatchThatGathersBehindAFailingOneFailsWithIt() {
        Semaphore failing = new Semaphore(0);
        var unused = function("first", () -> table.put(watched("a", 1)));
        var unusedFailure = database.begin(sql -> {
            failing.acquireUninterruptibly();
            throw new SQLException("disk full");
        });
        commits.release();
        await().until(failing::hasQueuedThreads);

        CompletableFuture<?> second =
                function("second", () -> assertThat(table.put(watched("a", 2))).isTrue());
        failing.release();
        commits.release(10);

        await().until(second::isCompletedExceptionally);
        assertThat(table.put(watched("other", 1))).isTrue();
        assertThat(said).isEmpty();
        assertThat(table.get(A)).isEmpty();
        assertThat(new SqliteTable(database).get(A)).as("after a restart").isEmpty();
    }

    private void failNextCommit() {
        var unused = database.begin(sql -> {
            throw new SQLException("disk full");
        });
        commits.release();
    }

    private CompletableFuture<?> function(String reply, Runnable work) {
        try (UnitOfWork unit = UnitOfWork.begin()) {
            work.run();
            UnitOfWork.whenDurable(() -> said.add(reply));
            return unit.finish();
        }
    }
}
