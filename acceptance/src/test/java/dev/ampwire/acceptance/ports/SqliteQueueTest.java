package dev.ampwire.acceptance.ports;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.local.store.SqliteQueue;
import dev.ampwire.sqlite.Database;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;

class SqliteQueueTest implements DelayQueueContract {
    private final Database database = new Database(ServeProcess.newFolder().resolve("queue.db"));
    private final SqliteQueue queue = new SqliteQueue(database, Clock.systemUTC());
    private final Set<String> delivered = ConcurrentHashMap.newKeySet();
    private final AutoCloseable consumer = queue.consume(delivered::add);

    @Override
    public DelayQueue queue() {
        return queue;
    }

    @Override
    public Set<String> delivered() {
        return delivered;
    }

    @AfterEach
    void close() throws Exception {
        consumer.close();
        database.close();
    }
}
