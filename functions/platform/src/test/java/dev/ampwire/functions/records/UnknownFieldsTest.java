package dev.ampwire.functions.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** An older release's types, on records that a later one wrote. */
class UnknownFieldsTest {
    record Plug(int evse, int number, String status) {}

    record Site(String id, String note, Plug main, List<Plug> plugs, Map<String, Plug> spares) {}

    private static final Key KEY = new Key("sites", "a");
    private static final String LATER =
            "{id: 'a', note: 'n', added: {amps: 1.50}, main: {evse: 0, number: 0, status: 'Up', kw: 5},"
                    + " plugs: [{evse: 1, number: 1, status: 'Up', kw: 11}, {evse: 1, number: 2, status: 'Up', kw: 22}],"
                    + " spares: {x: {evse: 9, number: 1, status: 'Up', kw: 3}}}";

    private final Kind<Site> kind = new Kind<>("site", Site.class, site -> KEY).memoized();

    @AutoClose
    private EmbeddedRecords store;

    private Records records;

    @BeforeEach
    void storeTheLaterRecord(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, new MovableClock());
        records = store.records();
        records.table()
                .put(new Item(KEY, 1, "site", 1, Instant.EPOCH, false, Indexes.NONE, Json.bytes(Literals.json(LATER))));
    }

    @Test
    void theyOutlastUpdatesAtEveryDepth() {
        for (String note : List.of("one", "two", "n")) {
            records.update(kind, KEY, site -> new Site("a", note, site.main(), site.plugs(), site.spares()));
        }

        assertThat(stored()).isEqualTo(Literals.json(LATER));
        assertThat(stored().toString()).contains("1.50");
    }

    @Test
    void theyGoWithWhatIsRemovedAndAClearedFieldStaysCleared() {
        records.update(kind, KEY, site -> new Site("a", null, null, site.plugs().subList(1, 2), Map.of()));

        assertThat(stored())
                .isEqualTo(
                        Literals.json(
                                "{id: 'a', added: {amps: 1.50}, plugs: [{evse: 1, number: 2, status: 'Up', kw: 22}], spares: {}}"));
    }

    @Test
    void theyFollowAnElementThatMovesOrChangesAndNeverJoinANewOne() {
        records.update(
                kind,
                KEY,
                site -> new Site(
                        "a",
                        "n",
                        new Plug(0, 0, "Down"),
                        List.of(new Plug(1, 0, "New"), site.plugs().get(0), new Plug(2, 1, "New")),
                        site.spares()));
        assertThat(stored().at("/main/kw").asInt()).isEqualTo(5);
        assertThat(stored().at("/plugs/1/kw").asInt()).isEqualTo(11);
        assertThat(stored().at("/plugs/2").has("kw")).isFalse();
    }

    @Test
    void theClosestElementGetsThemWhereverItStands() {
        records.update(
                kind,
                KEY,
                site -> new Site(
                        "a",
                        "n",
                        site.main(),
                        List.of(new Plug(1, 0, "New"), new Plug(1, 2, "Down"), new Plug(1, 1, "Down")),
                        site.spares()));

        assertThat(stored().path("plugs")
                        .valueStream()
                        .map(plug -> plug.path("kw").asInt(0)))
                .containsExactly(0, 22, 11);
    }

    @Test
    void aWriterThatDoesNotReadAgainKeepsThemToo() {
        Stored<Site> held = records.load(kind, KEY).orElseThrow();
        for (String note : List.of("one", "two")) {
            Site next = new Site("a", note, null, List.of(), Map.of());
            assertThat(records.replace(kind, held, next)).isTrue();
            held = held.replacedBy(next);
        }

        assertThat(stored())
                .isEqualTo(Literals.json("{id: 'a', note: 'two', added: {amps: 1.50}, plugs: [], spares: {}}"));
    }

    private JsonNode stored() {
        return Json.parse(records.table().get(KEY).orElseThrow().body());
    }
}
