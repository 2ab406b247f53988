package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** The tables of the database. An upgrade is one transaction, so one that is interrupted has not happened. */
final class DatabaseSchema {
    /** Kept in SQLite's {@code user_version}. */
    static final int VERSION = 2;

    static final List<String> FORMAT_1 = List.of(
            """
            CREATE TABLE items (
              part TEXT NOT NULL, sort TEXT NOT NULL, version INTEGER NOT NULL, kind TEXT NOT NULL, format INTEGER NOT NULL,
              written INTEGER NOT NULL, watched INTEGER NOT NULL, ord TEXT, due INTEGER, expires INTEGER,
              list0 TEXT, at0 TEXT, list1 TEXT, at1 TEXT, list2 TEXT, at2 TEXT, body BLOB NOT NULL)
            """,
            "CREATE UNIQUE INDEX by_key ON items (part, sort)",
            "CREATE INDEX by_order ON items (part, ord) WHERE ord IS NOT NULL",
            "CREATE INDEX by_due ON items (due) WHERE due IS NOT NULL",
            "CREATE INDEX by_expiry ON items (expires) WHERE expires IS NOT NULL",
            "CREATE INDEX by_list0 ON items (list0, at0) WHERE list0 IS NOT NULL",
            "CREATE INDEX by_list1 ON items (list1, at1) WHERE list1 IS NOT NULL",
            "CREATE INDEX by_list2 ON items (list2, at2) WHERE list2 IS NOT NULL",
            "CREATE TABLE changes (id INTEGER PRIMARY KEY AUTOINCREMENT, before BLOB, after BLOB)",
            "CREATE TABLE queue (id INTEGER PRIMARY KEY AUTOINCREMENT, due INTEGER NOT NULL, tries INTEGER NOT NULL,"
                    + " body TEXT NOT NULL)",
            "CREATE INDEX queue_by_due ON queue (due)");

    /** Rows of {@code items} stay as they are, whatever they hold. */
    private static final List<String> FORMAT_2 = List.of(
            "ALTER TABLE items ADD COLUMN compressed INTEGER NOT NULL DEFAULT 0",
            "CREATE TABLE journal (id INTEGER PRIMARY KEY, writes BLOB NOT NULL)",
            "CREATE TABLE change_log (id INTEGER PRIMARY KEY, changes BLOB NOT NULL)",
            """
            CREATE TABLE runs (
              part TEXT NOT NULL, first TEXT NOT NULL, last TEXT NOT NULL, size INTEGER NOT NULL,
              open_until INTEGER NOT NULL, expires INTEGER, entries BLOB NOT NULL)
            """,
            "CREATE UNIQUE INDEX runs_by_key ON runs (part, first)",
            "CREATE INDEX runs_by_expiry ON runs (expires) WHERE expires IS NOT NULL");

    private static final int CHANGES_PER_ROW = 100;

    private DatabaseSchema() {}

    static void prepare(SqliteConnection sql, Path file) throws SQLException {
        int found = sql.select("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (found > VERSION) {
            throw new CannotOpenException(file + " has format " + found
                    + ", from a later release of Ampwire. This one reads format " + VERSION + ".");
        }
        if (found < VERSION) {
            sql.run("BEGIN IMMEDIATE");
            if (found < 1) {
                runAll(sql, FORMAT_1);
            }
            runAll(sql, FORMAT_2);
            packChanges(sql);
            sql.run("PRAGMA user_version = " + VERSION);
            sql.run("COMMIT");
        }
    }

    private static void runAll(SqliteConnection sql, List<String> statements) throws SQLException {
        for (String statement : statements) {
            sql.run(statement);
        }
    }

    /** Format 1 had a row for each change that was still owed. */
    private static void packChanges(SqliteConnection sql) throws SQLException {
        String oldest = "FROM changes ORDER BY id LIMIT " + CHANGES_PER_ROW;
        for (long id = 1; ; id++) {
            List<Change> changes = sql.select(
                    "SELECT before, after " + oldest,
                    row -> new Change(
                            ItemImages.readFormat1(row.getBytes(1)), ItemImages.readFormat1(row.getBytes(2))));
            if (changes.isEmpty()) {
                break;
            }
            ChangeLog.store(sql, new LoggedChanges(id, changes));
            sql.run("DELETE FROM changes WHERE id IN (SELECT id " + oldest + ")");
        }
        sql.run("DROP TABLE changes");
    }
}
