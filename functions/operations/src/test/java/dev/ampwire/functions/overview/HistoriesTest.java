package dev.ampwire.functions.overview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.UnavailableException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoriesTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2025-03-10T12:00:00Z"), ZoneOffset.UTC);
    private static final Shard SHARD = new Shard("default", "b1");
    private static final String TODAY = "2025-03-10";
    private static final String YESTERDAY = "2025-03-09";

    private EmbeddedRecords embedded;
    private Records records;

    @BeforeEach
    void open(@TempDir Path folder) {
        embedded = new EmbeddedRecords(folder, CLOCK);
        records = embedded.records();
    }

    @AfterEach
    void close() throws Exception {
        embedded.close();
    }

    @Test
    void aRepeatCountsOnceAndACorrectionReplaces() {
        for (int round = 0; round < 2; round++) {
            session(records, "A", "1000.5");
            record("A", "A1", "2.5");
            session(records, "B", "2000");
            record("B", "B1", "4");
        }
        assertThat(days()).isEqualTo(Map.of(TODAY, total(2, "3000.5", "6.5")));

        session(records, "A", "800");
        record("A", "A1-C", "-2.5");
        record("B", "B1", "4");
        record("A", "A2", "2");
        assertThat(days()).isEqualTo(Map.of(TODAY, total(2, "2800", "6.0")));
    }

    @Test
    void aSessionMovesToAnotherDay() {
        session(records, "A", "1000");
        session(records, "B", "2000");
        enter(records, "A", TODAY, "A", DailyRevenue.NONE);
        enter(records, "A", YESTERDAY, "A", energy("900"));
        assertThat(days()).isEqualTo(Map.of(TODAY, energy("2000"), YESTERDAY, energy("900")));
    }

    @Test
    void aDayBeforeTheKeptOnesIsLeftOut() {
        enter(records, "A", "2025-02-05", "A", energy("900"));
        enter(records, "B", "2025-02-06", "B", energy("800"));
        assertThat(days()).isEqualTo(Map.of("2025-02-06", energy("800")));
    }

    @Test
    void theWorkDoesNotGrowWithTheDaysCharges() {
        InParallel.forEach(List.of("A", "B"), writer -> IntStream.range(0, 100).forEach(i -> retrying(writer + i)));
        WatchedTable table = WatchedTable.over(records);
        session(table.records, "last", "10");
        enter(table.records, "last", TODAY, "record", DailyRevenue.ofRecord("EUR", BigDecimal.ONE));

        assertThat(days()).isEqualTo(Map.of(TODAY, total(201, "2010", "1")));
        assertThat(table.operations).containsExactly("get", "get", "put", "put", "get", "put");
        assertThat(table.written).allSatisfy(item -> assertThat(item.body()).hasSizeLessThan(500));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFaultBetweenTheWritesLosesAndDoublesNothing(int failingWrite) {
        session(records, "A", "1000");
        assertThatThrownBy(() -> session(WatchedTable.failingFrom(failingWrite, records), "B", "2000"))
                .isInstanceOf(UnavailableException.class);
        session(records, "A", "500");
        session(records, "B", "2000");
        session(records, "A", "500");
        assertThat(days().get(TODAY)).isEqualTo(energy("500").plus(energy("2000")));
    }

    @Test
    void aSlowWriterDoesNotUndoACorrection() {
        session(records, "A", "1000");
        WatchedTable slow = new WatchedTable(records, write -> {
            if (write == 1) {
                session(records, "A", "500");
                session(records, "C", "30");
            }
        });
        session(slow.records, "B", "2000");
        session(records, "A", "500");
        assertThat(days().get(TODAY)).isEqualTo(new DailyRevenue(3, new BigDecimal("2530"), Map.of()));
    }

    /** The earlier release stopped after it had put B on the page, and before it had told the history. */
    @Test
    void whatAnEarlierReleaseCountedIsCountedOnce() {
        released(
                new Key("day-page/default/b1", TODAY),
                "day-page",
                "'date':'%s','energyWh':{'%s':1000,'%s':2000},'amounts':{'EUR':{'%s':2.5}}"
                        .formatted(TODAY, mark("A"), mark("B"), mark("A1")));
        released(
                new Key("history/default/b", "b1"),
                "history",
                "'days':{'%s':{'sessions':1,'energyWh':1000,'revenue':{'EUR':2.5}}}".formatted(TODAY));
        assertThat(days()).isEqualTo(Map.of(TODAY, total(1, "1000", "2.5")));

        session(records, "B", "2000");
        record("A", "A1", "2.5");
        assertThat(days()).isEqualTo(Map.of(TODAY, total(2, "3000", "2.5")));

        for (int round = 0; round < 2; round++) {
            session(records, "A", "700");
            enter(records, "B", TODAY, "B", DailyRevenue.NONE);
            record("A", "A1", "2.5");
            session(records, "C", "50");
        }
        assertThat(days()).isEqualTo(Map.of(TODAY, total(2, "750", "2.5")));
    }

    /** As the change stream does when a writer has lost too often. */
    private void retrying(String id) {
        try {
            session(records, id, "10");
        } catch (UnavailableException contended) {
            retrying(id);
        }
    }

    private void released(Key key, String kind, String fields) {
        String body = ("{'shard':{'tenant':'default','id':'b1'}," + fields + "}").replace('\'', '"');
        records.table().put(new Item(key, 1, kind, 1, CLOCK.instant(), false, Indexes.NONE, body.getBytes(UTF_8)));
    }

    private static String mark(String id) {
        return Keys.digest(id).substring(0, 12);
    }

    private Map<String, DailyRevenue> days() {
        return new Histories(records, CLOCK).of("default").get(0).days();
    }

    private static void session(Records records, String id, String wh) {
        enter(records, id, TODAY, id, energy(wh));
    }

    private void record(String session, String id, String amount) {
        enter(records, session, TODAY, id, DailyRevenue.ofRecord("EUR", new BigDecimal(amount)));
    }

    private static void enter(Records records, String charge, String date, String id, DailyRevenue value) {
        new Histories(records, CLOCK).enter(SHARD, charge, CountedCharge.Line.of(date, id), () -> value);
    }

    private static DailyRevenue energy(String wh) {
        return new DailyRevenue(1, new BigDecimal(wh), Map.of());
    }

    private static DailyRevenue total(int sessions, String wh, String euros) {
        return new DailyRevenue(sessions, new BigDecimal(wh), Map.of("EUR", new BigDecimal(euros)));
    }
}
