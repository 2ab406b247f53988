package dev.ampwire.functions.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CarriedChangesTest {
    private static final Instant NOW = Instant.parse("2026-01-05T11:00:00Z");

    @AutoClose
    private EmbeddedRecords store;

    private Table table;
    private CarriedChanges carried;
    private final List<Change> handled = new ArrayList<>();

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, new MovableClock());
        table = store.records().table();
        carried = new CarriedChanges(store.records());
    }

    @Test
    void changesOfAnySizeArriveWholeOnceAndLeaveNothing() {
        List<Change> changes = List.of(
                new Change(null, item(1, 10)),
                new Change(item(1, Item.MAX_BODY_BYTES), item(2, Item.MAX_BODY_BYTES)),
                new Change(item(2, 10), null));
        Change woken = storeAndWake(changes);

        carried.feeding(this::handle).apply(woken).await();
        carried.feeding(this::handle).apply(woken).await();

        assertThat(handled).usingRecursiveComparison().isEqualTo(changes);
        assertThat(table.query(woken.item().key().partition(), Range.ALL, 10)).isEmpty();
    }

    @Test
    void oneThatFailsHoldsBackNoOtherAndIsKeptForARedrive() {
        Change woken = storeAndWake(List.of(new Change(null, item(1, 10)), new Change(item(1, 10), item(2, 10))));

        assertThatThrownBy(() -> carried.feeding(change -> {
                            if (change.before() == null) {
                                throw new IllegalStateException("bad");
                            }
                            return handle(change);
                        })
                        .apply(woken))
                .hasMessage("bad");
        assertThat(handled).extracting(change -> change.item().version()).containsExactly(2L);

        carried.feeding(this::handle).apply(woken).await();
        assertThat(handled).extracting(change -> change.item().version()).containsExactly(2L, 1L, 2L);
    }

    private Change storeAndWake(List<Change> changes) {
        List<Item> items = CarriedChanges.items(changes, NOW);
        items.forEach(table::overwrite);
        Item batch = items.get(items.size() - 1);
        carried.wake(CarriedChanges.KIND.read(batch));
        return new Change(batch, table.get(batch.key()).orElseThrow());
    }

    private Pending handle(Change change) {
        handled.add(change);
        return Pending.DONE;
    }

    private static Item item(long version, int bytes) {
        byte[] body = new byte[bytes];
        new Random(version).nextBytes(body);
        Indexes indexes = new Indexes("o", List.of(new Listing(1, "list").at("here")), NOW, NOW.plusSeconds(5));
        return new Item(new Key("p", "s"), version, "thing", 1, NOW, true, indexes, body);
    }
}
