package dev.ampwire.acceptance.ports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.aws.AwsCalls;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every {@link Table} does. */
interface TableContract {
    Instant NOW = Instant.parse("2026-01-05T11:00:00.123Z");

    Table table();

    @Test
    default void anItemComesBackAsItWasPut() {
        Indexes indexes = new Indexes(
                "order",
                List.of(new Listing(0, Site.unique("a#1")).at("x"), new Listing(2, Site.unique("b")).at("y")),
                NOW.plus(Duration.ofDays(400)),
                Instant.parse("2999-01-01T00:00:00Z"));
        byte[] body = new byte[Item.MAX_BODY_BYTES];
        new Random(1).nextBytes(body);
        Item item = new Item(key(), 1, "kind", 3, NOW, true, indexes, body);
        assertThat(table().get(item.key())).isEmpty();
        assertThat(table().put(item)).isTrue();
        Item read = table().get(item.key()).orElseThrow();
        assertThat(read).usingRecursiveComparison().ignoringFields("body").isEqualTo(item);
        assertThat(Arrays.equals(read.body(), body)).isTrue();
    }

    @Test
    default void aPutNeedsTheVersionBeforeIt() {
        Key key = key();
        assertThat(table().put(item(key, 2, Indexes.NONE))).isFalse();
        assertThat(table().put(item(key, 1, Indexes.NONE))).isTrue();
        assertThat(table().put(item(key, 1, Indexes.NONE)))
                .as("another's write, even with equal content")
                .isFalse();
        assertThat(table().put(item(key, 3, Indexes.NONE))).isFalse();
        assertThat(table().put(item(key, 2, Indexes.NONE))).isTrue();
        table().overwrite(item(key, 1, Indexes.NONE));
        assertThat(table().get(key).orElseThrow().version()).isEqualTo(1);
    }

    @Test
    default void oneOfManyWritersWins() {
        Item item = item(key(), 1, Indexes.NONE);
        assertThat(AwsCalls.together(Collections.nCopies(12, item), table()::put))
                .containsOnlyOnce(true);
    }

    @Test
    default void aDeleteNeedsTheVersion() {
        Key key = key();
        assertThat(table().delete(key, 1)).isFalse();
        table().put(item(key, 1, Indexes.NONE));
        assertThat(table().delete(key, 2)).isFalse();
        assertThat(table().delete(key, 1)).isTrue();
        assertThat(table().get(key)).isEmpty();
    }

    @Test
    default void entriesAreReadInOrderReplacedByARepeatAndDeletedOneByOne() {
        String partition = Site.unique("log");
        Stream.of("c", "a", "b", "a")
                .map(sort -> table().append(item(new Key(partition, sort), 1, Indexes.NONE)))
                .toList()
                .forEach(Pending::await);
        table().put(item(new Key(partition, "bb"), 1, Indexes.NONE));

        assertThat(sortKeys(table().query(partition, Range.ALL, 9))).containsExactly("a", "b", "bb", "c");
        assertThat(table().delete(new Key(partition, "b"), 1)).isTrue();
        assertThat(sortKeys(table().query(partition, Range.ALL.reversed(), 3))).containsExactly("c", "bb", "a");
    }

    @Test
    default void allThreeOrdersAgreeWithASortedSet() {
        String partition = Site.unique("p");
        Listing listing = new Listing(1, partition);
        List<String> positions =
                List.of(" ", "A", "a", "a/", "a/1", "a/10", "a/2", "a0", "b", "c", "z".repeat(Key.MAX_SORT_BYTES), "~");
        positions.forEach(position -> table().put(item(
                new Key(partition, position), 1, new Indexes(position, List.of(listing.at(position)), null, null))));
        Waits.eventually().until(() -> table().list(listing, Range.ALL, 99).size() == positions.size());
        List<Range> ranges = List.of(
                Range.ALL,
                Range.prefix("a/"),
                new Range("a", "b", false),
                new Range("", "a", false),
                new Range("c", "a", false),
                Range.ALL.after("a/1"),
                Range.ALL.after(positions.get(10)),
                Range.prefix(positions.get(10)));
        for (Range range : ranges.stream()
                .flatMap(forward -> Stream.of(forward, forward.reversed()))
                .toList()) {
            for (int limit : List.of(1, 3, 99)) {
                List<String> expected = positions.stream()
                        .filter(position -> position.compareTo(range.from()) >= 0 && position.compareTo(range.to()) < 0)
                        .sorted(range.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder())
                        .limit(limit)
                        .toList();
                assertThat(sortKeys(table().query(partition, range, limit))).isEqualTo(expected);
                assertThat(sortKeys(table().queryInOrder(partition, range, limit)))
                        .isEqualTo(expected);
                assertThat(sortKeys(table().list(listing, range, limit))).isEqualTo(expected);
            }
        }
    }

    @Test
    default void indexesFollowAnItemAsItMovesAndLeaves() {
        String partition = Site.unique("p");
        Listing listing = new Listing(0, partition);
        Function<String, Indexes> at = position -> new Indexes(position, List.of(listing.at(position)), null, null);
        Stream.of("a", "b", "c", "d").forEach(sort -> table().put(item(new Key(partition, sort), 1, at.apply(sort))));
        table().put(item(new Key(partition, "a"), 2, at.apply("z")));
        table().put(item(new Key(partition, "b"), 2, Indexes.NONE));
        table().delete(new Key(partition, "c"), 1);
        assertThat(sortKeys(table().queryInOrder(partition, Range.ALL, 9))).containsExactly("d", "a");
        Waits.eventually()
                .untilAsserted(() -> assertThat(sortKeys(table().list(listing, Range.ALL, 9)))
                        .containsExactly("d", "a"));
        assertThat(table().list(new Listing(1, partition), Range.ALL, 9)).isEmpty();
    }

    @Test
    default void aReadInOrderSeesWholeItemsWhileOthersComeAndGo() {
        String partition = Site.unique("p");
        Function<String, Item> ordered =
                sort -> item(new Key(partition, sort), 1, new Indexes(sort, List.of(), null, null));
        table().put(ordered.apply("stays"));

        AwsCalls.together(List.of("a", "b", "c", "d", "e", "f"), sort -> {
            Item passing = ordered.apply(sort);
            for (int round = 0; round < 20; round++) {
                table().put(passing);
                assertThat(sortKeys(table().queryInOrder(partition, Range.ALL, 9)))
                        .contains(sort, "stays");
                table().delete(passing.key(), 1);
            }
            return sort;
        });

        assertThat(sortKeys(table().queryInOrder(partition, Range.ALL, 9))).containsExactly("stays");
    }

    @Test
    default void aReadIsNotCutShortByPagesOrBatches() {
        String partition = Site.unique("p");
        Listing listing = new Listing(0, partition);
        AwsCalls.together(
                AwsCalls.batches(IntStream.range(100, 220).boxed().toList(), 30),
                numbers -> numbers.stream()
                        .map(number -> table().put(new Item(
                                new Key(partition, "n" + number),
                                1,
                                "kind",
                                1,
                                NOW,
                                false,
                                new Indexes(null, List.of(listing.at("n" + number)), null, null),
                                new byte[number % 20 == 0 ? 300_000 : 1])))
                        .toList());
        assertThat(table().query(partition, Range.ALL, 200)).hasSize(120);
        Waits.eventually()
                .untilAsserted(
                        () -> assertThat(table().list(listing, Range.ALL, 200)).hasSize(120));
    }

    @Test
    default void dueItemsAreVisitedUpToTheMillisecond() {
        String partition = Site.unique("p");
        Map<Key, Instant> expected = new HashMap<>();
        for (int millis = -20; millis <= 2; millis++) {
            Key key = new Key(partition, "at" + millis);
            table().put(item(key, 1, new Indexes(null, List.of(), NOW.plusMillis(millis), null)));
            if (millis <= 0) {
                expected.put(key, NOW.plusMillis(millis));
            }
        }
        Waits.eventually().untilAsserted(() -> {
            Map<Key, Instant> visited = new HashMap<>();
            table().forEachDue(NOW, visited::put);
            visited.keySet().removeIf(key -> !key.partition().equals(partition));
            assertThat(visited).isEqualTo(expected);
        });
    }

    static Key key() {
        return new Key(Site.unique("p"), "s");
    }

    static Item item(Key key, long version, Indexes indexes) {
        return new Item(key, version, "kind", 1, NOW, false, indexes, new byte[] {(byte) version});
    }

    private static List<String> sortKeys(List<Item> items) {
        return items.stream().map(item -> item.key().sort()).toList();
    }
}
