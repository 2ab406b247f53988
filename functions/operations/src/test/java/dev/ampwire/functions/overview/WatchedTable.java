package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.Records;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Notes what is done to a table, and lets a test come between the writes. */
final class WatchedTable {
    final List<String> operations = new CopyOnWriteArrayList<>();
    final List<Item> written = new CopyOnWriteArrayList<>();
    final Records records;

    /** @param beforeWrite is given the number of each write, from 1 */
    WatchedTable(Records real, IntConsumer beforeWrite) {
        AtomicInteger writes = new AtomicInteger();
        Object table = Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (self, method, arguments) -> {
                    operations.add(method.getName());
                    if (arguments[0] instanceof Item item) {
                        beforeWrite.accept(writes.incrementAndGet());
                        written.add(item);
                    }
                    return method.invoke(real.table(), arguments);
                });
        records = new Records((Table) table, real.clock());
    }

    static WatchedTable over(Records real) {
        return new WatchedTable(real, write -> {});
    }

    static Records failingFrom(int firstFailure, Records real) {
        return new WatchedTable(real, write -> {
                    if (write >= firstFailure) {
                        throw new UnavailableException("The table is down");
                    }
                })
                .records;
    }
}
