package dev.ampwire.sqlite;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** The tables of the database. */
final class DatabaseSchema {
    /** Kept in SQLite's {@code user_version}. */
    static final int VERSION = 1;

    private static final List<String> CREATE = List.of(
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

    private DatabaseSchema() {}

    static void prepare(SqliteConnection sql, Path file) throws SQLException {
        int found = sql.select("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (found > VERSION) {
            throw new CannotOpenException(file + " has format " + found
                    + ", from a later release of Ampwire. This one reads format " + VERSION + ".");
        }
        if (found == 0) {
            sql.run("BEGIN IMMEDIATE");
            for (String statement : CREATE) {
                sql.run(statement);
            }
            sql.run("PRAGMA user_version = " + VERSION);
            sql.run("COMMIT");
        }
    }
}
