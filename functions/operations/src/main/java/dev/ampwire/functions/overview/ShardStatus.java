package dev.ampwire.functions.overview;

import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a shard's stations stand now. It holds values and no increments, so a change that comes twice counts once.
 *
 * @param watts by station, and then by active session
 * @param split set once its stations are kept by its parts
 */
record ShardStatus(
        Shard shard,
        Map<String, Row> stations,
        Map<String, Map<String, Long>> watts,
        @Nullable Boolean split) {
    /** @param connectors how many have each status. An offline station's are all {@code Offline} */
    record Row(
            boolean online,
            Map<String, Integer> connectors,
            @Nullable Boolean faulted) {
        /** The words of OCPP 2.x. So a fleet has one set of them, and the steps of a 1.6 charge cost no write each. */
        private static String plain(String status) {
            return switch (status) {
                case "Preparing", "Charging", "SuspendedEV", "SuspendedEVSE", "Finishing" -> "Occupied";
                case "Available", "Occupied", "Reserved", "Unavailable", "Faulted" -> status;
                default -> "Other";
            };
        }

        static Row of(Station station) {
            Map<String, Integer> counts = new TreeMap<>();
            for (Connector connector : station.connectors()) {
                if (connector.evseId() != 0) {

                    counts.merge(station.isOnline() ? plain(connector.status()) : "Offline", 1, Integer::sum);
                }
            }
            boolean faulted = station.isOnline()
                    && station.connectors().stream()
                            .anyMatch(connector -> connector.status().equals("Faulted"));
            return new Row(station.isOnline(), counts, faulted ? true : null);
        }
    }

    static ShardStatus empty(Shard shard) {
        return new ShardStatus(shard, Map.of(), Map.of(), null);
    }

    boolean isSplit() {
        return split != null;
    }

    ShardStatus markedSplit() {
        return new ShardStatus(shard, stations, watts, true);
    }

    /** What it holds, for each part of the shard that has any of it. */
    List<ShardStatus> parts() {
        return Stream.concat(stations.keySet().stream(), watts.keySet().stream())
                .collect(Collectors.groupingBy(shard::partOf, Collectors.toSet()))
                .entrySet()
                .stream()
                .map(part -> new ShardStatus(
                        part.getKey(), only(stations, part.getValue()), only(watts, part.getValue()), null))
                .toList();
    }

    ShardStatus with(String stationId, Optional<Row> row) {
        return new ShardStatus(shard, put(stations, stationId, row), watts, split);
    }

    Map<String, Long> sessionsOf(String stationId) {
        return watts.getOrDefault(stationId, Map.of());
    }

    /** A station that opens sessions and never ends them must not fill the item. */
    ShardStatus with(String stationId, String session, Optional<Long> power) {
        Map<String, Long> sessions = put(sessionsOf(stationId), session, power);
        return sessions.size() > Station.MAX_CONNECTORS
                ? this
                : new ShardStatus(
                        shard,
                        stations,
                        put(watts, stationId, Optional.of(sessions).filter(all -> !all.isEmpty())),
                        split);
    }

    /** What an offline station last said is no longer known to hold. */
    long powerW() {
        return stations.entrySet().stream()
                .filter(station -> station.getValue().online())
                .flatMap(station -> sessionsOf(station.getKey()).values().stream())
                .mapToLong(Long::longValue)
                .sum();
    }

    /** A copy in which the key has this value, or none. */
    static <V> Map<String, V> put(Map<String, V> map, String key, Optional<V> value) {
        Map<String, V> copy = new TreeMap<>(map);
        value.ifPresentOrElse(present -> copy.put(key, present), () -> copy.remove(key));
        return copy;
    }

    private static <V> Map<String, V> only(Map<String, V> map, Set<String> keys) {
        Map<String, V> copy = new TreeMap<>(map);
        copy.keySet().retainAll(keys);
        return copy;
    }
}
