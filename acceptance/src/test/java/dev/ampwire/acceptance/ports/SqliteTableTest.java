package dev.ampwire.acceptance.ports;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.storage.Table;
import org.junit.jupiter.api.AfterEach;

class SqliteTableTest implements TableContract {
    private final Database database = new Database(ServeProcess.newFolder().resolve("table.db"));
    private final Table table = new SqliteTable(database);

    @Override
    public Table table() {
        return table;
    }

    @AfterEach
    void close() throws Exception {
        database.close();
    }
}
