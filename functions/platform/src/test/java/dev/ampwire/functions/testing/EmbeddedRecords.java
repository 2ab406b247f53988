package dev.ampwire.functions.testing;

import dev.ampwire.functions.records.Records;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteTable;
import java.nio.file.Path;
import java.time.Clock;

/** Records on SQLite, with no functions and no change stream. */
public final class EmbeddedRecords implements AutoCloseable {
    private final Database database;
    private final Records records;

    public EmbeddedRecords(Path folder, Clock clock) {
        database = new Database(folder.resolve("test.db"));
        records = new Records(new SqliteTable(database), clock);
    }

    public Records records() {
        return records;
    }

    @Override
    public void close() throws Exception {
        database.close();
    }
}
