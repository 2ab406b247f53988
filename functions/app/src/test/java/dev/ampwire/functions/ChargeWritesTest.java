package dev.ampwire.functions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.sqlite.SqliteConnection;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Table;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what one charge of the benchmark, of 15 calls, writes. Raise a figure here only for a reason that is worth it. */
class ChargeWritesTest {
    private static final int READINGS = 10;
    private static final int CHARGES = 40;

    private final List<Written> written = new CopyOnWriteArrayList<>();
    private SqliteTable table;

    private record Written(String how, Item item) {}

    @Test
    void aChargeMakesTheseWritesAndNoOthers(@TempDir Path folder) throws Exception {
        try (ChargingSite site = new ChargingSite(folder, this::noting)) {
            site.charge(READINGS);
            written.clear();
            site.charge(READINGS);
        }

        Map<String, Long> counts = written.stream()
                .collect(Collectors.groupingBy(
                        write -> write.how() + " " + write.item().kind(), Collectors.counting()));
        // The overview writes what holds when it looks, so it writes less when the change stream is behind.
        assertThat(counts.getOrDefault("put board", 0L)).isLessThanOrEqualTo(5);
        counts.remove("put board");
        assertThat(counts)
                .isEqualTo(Map.of(
                        "put session", 14L,
                        "put station", 3L,
                        "append samples", 10L,
                        "append frames", 15L,
                        "append event", 16L,
                        "put history", 1L,
                        "put counted-charge", 1L));
        assertThat(written.stream()
                        .mapToInt(write -> write.item().body().length)
                        .sum())
                .as("bytes of their bodies")
                .isLessThanOrEqualTo(61_000);
    }

    /** Each call is filed by itself, as at a real station's pace, which is the worst case for packing. */
    @ParameterizedTest
    @CsvSource({"false, 10000", "true, 13000"})
    void aChargeTakesNoMoreOfTheDiskThanThis(boolean priced, int bytes, @TempDir Path folder) throws Exception {
        try (ChargingSite site = new ChargingSite(folder, this::noting)) {
            if (priced) {
                site.price();
            }
            site.beforeEachCall(table::fileAll);
            site.charge(READINGS);
            long before = usedBytes(folder);
            for (int i = 0; i < CHARGES; i++) {
                site.charge(READINGS);
            }

            assertThat((usedBytes(folder) - before) / CHARGES).isBetween(1L, (long) bytes);
        }
    }

    private long usedBytes(Path folder) throws SQLException {
        table.fileAll();
        try (SqliteConnection sql = new SqliteConnection(folder.resolve("test.db"), 64)) {
            return sql.select(
                            "SELECT (page_count - freelist_count) * page_size"
                                    + " FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
                            row -> row.getLong(1))
                    .get(0);
        }
    }

    private Table noting(Table real) {
        table = (SqliteTable) real;
        return (Table) Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (self, method, arguments) -> {
                    Object result = method.invoke(real, arguments);
                    if (arguments[0] instanceof Item item && !Objects.equals(result, false)) {
                        written.add(new Written(method.getName(), item));
                    }
                    return result;
                });
    }
}
