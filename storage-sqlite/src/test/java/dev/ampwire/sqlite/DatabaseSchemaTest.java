package dev.ampwire.sqlite;

import static dev.ampwire.sqlite.Items.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.storage.Change;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The upgrade of a format 1 database that still owes changes. */
class DatabaseSchemaTest {
    private static final int OWED = 250;

    private Path file;

    @BeforeEach
    void writeFormat1(@TempDir Path folder) throws Exception {
        file = folder.resolve("test.db");
        try (SqliteConnection sql = new SqliteConnection(file, 64)) {
            sql.run("BEGIN");
            for (String statement : DatabaseSchema.FORMAT_1) {
                sql.run(statement);
            }
            for (int version = 1; version <= OWED; version++) {
                sql.run(
                        "INSERT INTO changes (before, after) VALUES (?, ?)",
                        version == 1 ? null : image(version - 1),
                        image(version));
            }
            sql.run("PRAGMA user_version = 1");
            sql.run("COMMIT");
        }
    }

    @Test
    void theOwedChangesStayInTheirOrder() throws Exception {
        assertAllAreOwed();
    }

    @Test
    void anUpgradeThatStopsHalfWayHasNotHappened() throws Exception {
        run(
                "CREATE TRIGGER full BEFORE DELETE ON changes WHEN old.id = 200 BEGIN SELECT RAISE(FAIL, 'disk full'); END");

        assertThatThrownBy(() -> new Database(file))
                .isInstanceOf(CannotOpenException.class)
                .hasMessageContaining("disk full");

        try (SqliteConnection sql = new SqliteConnection(file, 64)) {
            assertThat(sql.select("PRAGMA user_version", row -> row.getInt(1))).containsExactly(1);
            assertThat(sql.select("SELECT count(*) FROM changes", row -> row.getInt(1)))
                    .containsExactly(OWED);
        }
        run("DROP TRIGGER full");
        assertAllAreOwed();
    }

    @Test
    void aLaterFormatIsLeftAlone() throws Exception {
        run("PRAGMA user_version = 3");

        assertThatThrownBy(() -> new Database(file)).hasMessageContaining("has format 3, from a later release");
    }

    private void assertAllAreOwed() throws Exception {
        List<Change> owed = new ArrayList<>();
        try (Database database = new Database(file)) {
            new SqliteBulk(database).changesAfter(0).forEach(row -> owed.addAll(row.changes()));
        }
        assertThat(owed.stream().map(change -> text(change.before()) + ">" + text(change.after())))
                .isEqualTo(IntStream.rangeClosed(1, OWED)
                        .mapToObj(version -> (version == 1 ? null : "v" + (version - 1)) + ">v" + version)
                        .toList());
        assertThat(owed.get(0).item().key().sort()).isEqualTo("🔌");
    }

    private void run(String statement) throws SQLException {
        try (SqliteConnection sql = new SqliteConnection(file, 64)) {
            sql.run(statement);
        }
    }

    private static byte[] image(int version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF("p");
            out.writeUTF("🔌");
            out.writeLong(version);
            out.writeUTF("kind");
            out.writeInt(1);
            out.writeLong(Items.NOW.toEpochMilli());
            out.writeBoolean(true);
            out.writeUTF("");
            out.writeByte(0);
            out.writeLong(Long.MIN_VALUE);
            out.writeLong(Long.MIN_VALUE);
            out.write(Items.bytes("v" + version));
        }
        return bytes.toByteArray();
    }
}
