package dev.ampwire.functions.overview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.UnavailableException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardStatusesTest {
    private static final ShardStatus.Row OFFLINE = new ShardStatus.Row(false, Map.of("Offline", 1), null);

    /** They all fall into one of the 256 shards. */
    private static final List<StationRef> STATIONS = IntStream.iterate(0, i -> i + 1)
            .mapToObj(i -> new StationRef("default", "CP" + i))
            .filter(station -> Shard.of(station).id().equals("b1"))
            .limit(700)
            .toList();

    private EmbeddedRecords embedded;
    private Records records;

    @BeforeEach
    void open(@TempDir Path folder) {
        embedded = new EmbeddedRecords(folder, Clock.systemUTC());
        records = embedded.records();
    }

    @AfterEach
    void close() throws Exception {
        embedded.close();
    }

    @Test
    void aSmallShardStaysOneItem() {
        ShardStatuses statuses = new ShardStatuses(records);
        STATIONS.subList(0, 40).forEach(station -> offline(statuses, station));
        assertThat(statuses.of("default")).hasSize(1);
        assertThat(overview().stations()).isEqualTo(40);
    }

    @Test
    void aLargeShardSplitsAgainAndAWriteStaysSmall() {
        released(STATIONS);
        InParallel.forEach(STATIONS.subList(0, 200), station -> offline(new ShardStatuses(records), station));
        assertThat(overview())
                .isEqualTo(new Overview(700, 500, 0, List.of(), Map.of("Occupied", 500, "Offline", 200), 700, 500_000));

        WatchedTable table = WatchedTable.over(records);
        ShardStatuses statuses = new ShardStatuses(table.records);
        offline(statuses, STATIONS.get(0));
        table.operations.clear();
        statuses.edit(STATIONS.get(0), status -> status.with(STATIONS.get(0).id(), Optional.empty()));
        assertThat(table.operations).containsExactly("get", "put");
        assertThat(statuses.of("default"))
                .allSatisfy(status -> assertThat(status.stations()).hasSizeLessThanOrEqualTo(40));
        assertThat(overview().stations()).isEqualTo(699);
    }

    /** The writes are the mark, 16 copies, the emptying and the change itself. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 18, 19})
    void anInterruptedSplitShowsEachStationOnceAndIsFinished(int failingWrite) {
        released(STATIONS.subList(0, 200));
        assertThatThrownBy(() ->
                        offline(new ShardStatuses(WatchedTable.failingFrom(failingWrite, records)), STATIONS.get(0)))
                .isInstanceOf(UnavailableException.class);
        assertThat(overview()).isEqualTo(new Overview(200, 200, 0, List.of(), Map.of("Occupied", 200), 200, 200_000));

        offline(new ShardStatuses(records), STATIONS.get(0));
        assertThat(overview())
                .isEqualTo(new Overview(200, 199, 0, List.of(), Map.of("Occupied", 199, "Offline", 1), 200, 199_000));
    }

    /** A status as earlier releases stored it, in which each station charges at 1 kW. */
    private void released(List<StationRef> stations) {
        String body = "{'shard':{'tenant':'default','id':'b1'},'stations':{%s},'watts':{%s}}"
                .formatted(each(stations, "{'online':true,'connectors':{'Occupied':1}}"), each(stations, "{'0a':1000}"))
                .replace('\'', '"');
        Key key = new Key("board/default/b", "b1");
        records.table().put(new Item(key, 1, "board", 1, Instant.EPOCH, false, Indexes.NONE, body.getBytes(UTF_8)));
    }

    private static String each(List<StationRef> stations, String value) {
        return stations.stream()
                .map(station -> "'" + station.id() + "':" + value)
                .collect(Collectors.joining(","));
    }

    private Overview overview() {
        return Overview.of(new ShardStatuses(records).of("default"));
    }

    private static void offline(ShardStatuses statuses, StationRef station) {
        statuses.edit(station, status -> status.with(station.id(), Optional.of(OFFLINE)));
    }
}
