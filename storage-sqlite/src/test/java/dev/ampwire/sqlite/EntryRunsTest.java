package dev.ampwire.sqlite;

import static dev.ampwire.sqlite.Items.NOW;
import static dev.ampwire.sqlite.Items.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EntryRunsTest {
    private static final Duration MONTH = Duration.ofDays(30);

    private Database database;
    private SqliteTable table;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = new Database(folder.resolve("test.db"));
        table = new SqliteTable(database);
    }

    @AfterEach
    void close() throws Exception {
        database.close();
    }

    @Test
    void entriesThatComeOneByOneShareARun() {
        for (int minute = 10; minute < 30; minute++) {
            file("at" + minute, NOW.plusSeconds(60L * minute));
        }

        assertThat(runSizes()).containsExactly(20);
    }

    @Test
    void anEntryOutlivesItsExpiryByADayAtMost() {
        file("a", NOW);
        file("b", NOW.plus(Duration.ofHours(23)));
        file("c", NOW.plus(Duration.ofHours(25)));

        table.purge(NOW.plus(MONTH));
        assertThat(bodies()).containsExactly("a", "b", "c");

        table.purge(NOW.plus(MONTH).plus(Duration.ofDays(1)));
        assertThat(bodies()).containsExactly("c");
    }

    @Test
    void anEntryThatNeverExpiresKeepsItsRun() {
        file("a", NOW);
        table.append(entry("b", "b", NOW, null)).await();
        table.fileAll();

        table.purge(NOW.plus(MONTH.multipliedBy(99)));

        assertThat(bodies()).contains("b");
    }

    @Test
    void aDamagedRunStopsNoWrite() {
        file("a", NOW);
        database.write(sql -> sql.run("UPDATE runs SET entries = substr(entries, 1, 20)"));

        file("b", NOW);

        assertThat(table.get(new Key("log", "b"))).map(Items::text).contains("b");
        assertThat(database.read(Journal::rows)).isEmpty();
    }

    private void file(String sort, Instant at) {
        table.append(entry(sort, sort, at, at.plus(MONTH))).await();
        table.fileAll();
    }

    private List<String> bodies() {
        return table.query("log", Range.ALL, 99).stream().map(Items::text).toList();
    }

    private List<Integer> runSizes() {
        return database.read(sql -> sql.select("SELECT size FROM runs ORDER BY first", row -> row.getInt(1)));
    }
}
