package dev.ampwire.sqlite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is in memory, in the journal, in rows or in runs, the table reads as one sorted map. */
class TableModelTest {
    private static final Listing LISTING = new Listing(1, "all");
    private static final List<String> PARTITIONS = List.of("log-a", "log-b", "rows-a", "rows-b");

    private final Map<Key, Item> model =
            new TreeMap<>(Comparator.comparing(Key::partition).thenComparing(Key::sort));
    private Random random;
    private Database database;
    private SqliteTable table;
    private Instant now = Items.NOW;

    @AfterEach
    void close() throws Exception {
        database.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void readsAgreeWithASortedMapThroughFilingAndRestarts(int seed, @TempDir Path folder) throws Exception {
        random = new Random(seed);
        open(folder);
        for (int step = 0; step < 400; step++) {
            now = now.plusSeconds(1 + random.nextInt(3000));
            switch (random.nextInt(20)) {
                case 0 -> table.fileAll();
                case 1 -> {
                    database.close();
                    open(folder);
                }
                case 2, 3, 4 -> delete(key(pick(PARTITIONS)));
                case 5 -> overwrite(key(pick(PARTITIONS.subList(0, 2))));
                case 6, 7, 8, 9, 10, 11 -> append(pick(PARTITIONS.subList(0, 2)));
                default -> put(key(pick(PARTITIONS.subList(2, 4))));
            }
            compareReads();
        }
        table.fileAll();
        assertThat(described(everything())).isEqualTo(described(List.copyOf(model.values())));
        assertThat(database.read(Journal::rows)).isEmpty();
    }

    private void open(Path folder) {
        database = new Database(folder.resolve("test.db"));
        table = new SqliteTable(database);
    }

    private void append(String partition) {
        List<Item> entries = new ArrayList<>();
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            entries.add(item(key(partition), 1, Indexes.NONE));
        }
        entries.stream().map(table::append).toList().forEach(pending -> pending.await());
        entries.forEach(entry -> model.put(entry.key(), entry));
    }

    private void overwrite(Key key) {
        Item item = item(key, 1, Indexes.NONE);
        table.overwrite(item);
        model.put(key, item);
    }

    private void put(Key key) {
        long next = model.containsKey(key) ? model.get(key).version() + 1 : 1;
        String position = random.nextInt(3) + key.sort() + key.partition();
        Indexes indexes = random.nextInt(4) == 0
                ? Indexes.NONE
                : new Indexes(position, List.of(LISTING.at(position)), random.nextBoolean() ? Items.NOW : null, null);
        Item item = item(key, next + (random.nextInt(8) == 0 ? 1 : 0), indexes);
        assertThat(table.put(item)).isEqualTo(item.version() == next);
        if (item.version() == next) {
            model.put(key, item);
        }
    }

    private void delete(Key key) {
        Item known = model.remove(key);
        assertThat(table.delete(key, known == null ? 1 : known.version())).isEqualTo(known != null);
    }

    private void compareReads() {
        String partition = pick(PARTITIONS);
        int limit = 1 + random.nextInt(30);
        Range bounded = new Range(String.valueOf(random.nextInt(30)), String.valueOf(30 + random.nextInt(69)), false);
        Range forward = random.nextBoolean() ? Range.ALL : bounded;
        Range range = random.nextBoolean() ? forward : forward.reversed();
        Function<Item, String> order = item -> item.indexes().order();
        Function<Item, Boolean> inside = item -> item.key().partition().equals(partition);

        assertThat(described(table.query(partition, range, limit)))
                .isEqualTo(expected(item -> inside.apply(item) ? item.key().sort() : null, range, limit));
        assertThat(described(table.queryInOrder(partition, range, limit)))
                .isEqualTo(expected(item -> inside.apply(item) ? order.apply(item) : null, range, limit));
        assertThat(described(table.list(LISTING, range, limit))).isEqualTo(expected(order, range, limit));

        Key key = key("rows-a");
        assertThat(described(table.get(key).stream().toList()))
                .isEqualTo(described(model.containsKey(key) ? List.of(model.get(key)) : List.of()));

        Map<Key, Instant> due = new HashMap<>();
        table.forEachDue(
                Items.NOW, (found, at) -> assertThat(due.put(found, at)).isNull());
        assertThat(due)
                .isEqualTo(model.values().stream()
                        .filter(item -> item.indexes().dueAt() != null)
                        .collect(Collectors.toMap(Item::key, item -> Items.NOW)));
    }

    private List<String> expected(Function<Item, String> position, Range range, int limit) {
        Comparator<Item> ascending = Comparator.comparing(position);
        return described(model.values().stream()
                .filter(item -> position.apply(item) != null && range.contains(position.apply(item)))
                .sorted(range.descending() ? ascending.reversed() : ascending)
                .limit(limit)
                .toList());
    }

    private List<Item> everything() {
        SqliteBulk bulk = new SqliteBulk(database);
        List<Item> all = new ArrayList<>();
        for (List<Item> page = bulk.itemsAfter(null, 7);
                !page.isEmpty();
                page = bulk.itemsAfter(all.get(all.size() - 1).key(), 7)) {
            all.addAll(page);
        }
        return all;
    }

    private Key key(String partition) {
        return new Key(partition, String.valueOf(10 + random.nextInt(partition.startsWith("log") ? 89 : 15)));
    }

    /** Large enough that runs fill and split. */
    private Item item(Key key, long version, Indexes indexes) {
        byte[] body = new byte[random.nextInt(10) == 0 ? 30_000 : random.nextInt(4000)];
        Arrays.fill(body, (byte) random.nextInt());
        return new Item(key, version, "kïnd 🔌", 1, now, false, indexes, body);
    }

    private String pick(List<String> from) {
        return from.get(random.nextInt(from.size()));
    }

    private static List<String> described(List<Item> items) {
        return items.stream()
                .map(item -> List.of(item.key(), item.version(), item.kind(), item.writtenAt(), item.indexes()) + " "
                        + Arrays.hashCode(item.body()))
                .toList();
    }
}
