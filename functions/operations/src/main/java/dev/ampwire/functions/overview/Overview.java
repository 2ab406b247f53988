package dev.ampwire.functions.overview;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A tenant's fleet at this moment. The API's description explains the fields. */
record Overview(
        int stations,
        int online,
        int faulted,
        List<String> faultedIds,
        Map<String, Integer> connectors,
        int activeSessions,
        long powerW) {
    private static final int NAMED = 10;

    static Overview of(List<ShardStatus> shardStatuses) {
        Map<String, ShardStatus.Row> rows = new HashMap<>();
        shardStatuses.forEach(shardStatus -> rows.putAll(shardStatus.stations()));
        Map<String, Integer> connectors = new TreeMap<>();
        rows.values()
                .forEach(row ->
                        row.connectors().forEach((status, count) -> connectors.merge(status, count, Integer::sum)));
        List<String> faulted = rows.entrySet().stream()
                .filter(station -> station.getValue().faulted() != null)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return new Overview(
                rows.size(),
                (int) rows.values().stream().filter(ShardStatus.Row::online).count(),
                faulted.size(),
                faulted.stream().limit(NAMED).toList(),
                connectors,
                shardStatuses.stream()
                        .flatMap(shardStatus -> shardStatus.watts().values().stream())
                        .mapToInt(Map::size)
                        .sum(),
                shardStatuses.stream().mapToLong(ShardStatus::powerW).sum());
    }
}
