package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stores the shards' statuses, and splits a shard that has grown, so that a write stays small however large the fleet is.
 * A split has three steps, and whoever meets one finishes it: the status is marked, copied to its parts, and emptied.
 */
public final class ShardStatuses {
    /** So many fit one write unit of DynamoDB. */
    public static final int MAX_STATIONS = 40;

    static final Kind<ShardStatus> KIND =
            new Kind<>("board", ShardStatus.class, status -> key(status.shard())).memoized();

    private final Records records;

    /** A split is never undone, so these need not be read on the way to a part that is stored. */
    private final Set<Shard> split = ConcurrentHashMap.newKeySet();

    public ShardStatuses(Records records) {
        this.records = records;
    }

    /** Each station is in one of them, also during a split. */
    List<ShardStatus> of(String tenant) {
        List<ShardStatus> all = Shard.readAll(records, KIND, tenant);
        Set<Shard> stored = all.stream().map(ShardStatus::shard).collect(Collectors.toSet());
        Set<String> withParts = stored.stream()
                .map(shard -> shard.id().substring(0, shard.id().length() - 1))
                .collect(Collectors.toSet());
        return all.stream()
                .flatMap(status -> withParts.contains(status.shard().id())
                        ? status.parts().stream().filter(part -> !stored.contains(part.shard()))
                        : Stream.of(status))
                .toList();
    }

    /** Changes the status that has the station. */
    void edit(StationRef station, UnaryOperator<ShardStatus> change) {
        Shard whole = Shard.of(station);
        Shard shard = whole;
        while (split.contains(shard)) {
            shard = shard.partOf(station.id());
        }
        Optional<Stored<ShardStatus>> read = records.load(KIND, key(shard));
        if (read.isEmpty() && !shard.equals(whole)) {
            shard = whole;
            read = records.load(KIND, key(shard));
        }
        while (!editUnlessSplit(shard, read, change)) {
            shard = shard.partOf(station.id());
            read = records.load(KIND, key(shard));
        }
    }

    private boolean editUnlessSplit(
            Shard shard, Optional<Stored<ShardStatus>> read, UnaryOperator<ShardStatus> change) {
        ShardStatus status = records.upsert(KIND, key(shard), read, stored -> {
            ShardStatus before = stored.orElseGet(() -> ShardStatus.empty(shard));
            if (before.isSplit()) {
                return before;
            }
            return before.stations().size() > MAX_STATIONS ? before.markedSplit() : change.apply(before);
        });
        if (!status.isSplit()) {
            return true;
        }
        List<ShardStatus> parts = status.parts();
        if (!parts.isEmpty()) {
            InParallel.forEach(parts, part -> records.create(KIND, part));
            records.update(KIND, key(shard), copied -> ShardStatus.empty(shard).markedSplit());
        }
        split.add(shard);
        return false;
    }

    private static Key key(Shard shard) {
        return shard.key("board");
    }
}
