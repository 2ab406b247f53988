package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the 256 parts into which a tenant's stations fall, or a sixteenth of such a part, and so on. Figures are kept for
 * each, so that no item and no partition is written by the whole fleet.
 *
 * @param id how the digests of its stations' ids begin: two hexadecimal digits or more, of which the first names the partition
 */
record Shard(String tenant, String id) {
    static Shard of(StationRef station) {
        return new Shard(station.tenant(), Keys.digest(station.id()).substring(0, 2));
    }

    /** The sixteenth that one of its stations falls into. */
    Shard partOf(String stationId) {
        return new Shard(tenant, Keys.digest(stationId).substring(0, id.length() + 1));
    }

    Key key(String kind) {
        return new Key(Keys.path(kind, tenant, id.substring(0, 1)), id);
    }

    /** The records of all shards that have one. A shard's is read before those of its parts. */
    static <T> List<T> readAll(Records records, Kind<T> kind, String tenant) {
        List<String> partitions = IntStream.range(0, 16)
                .mapToObj(digit -> Keys.path(kind.name(), tenant, Integer.toHexString(digit)))
                .toList();
        return InParallel.map(
                        partitions,
                        partition -> records.query(kind, partition, Range.ALL).stream()
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
