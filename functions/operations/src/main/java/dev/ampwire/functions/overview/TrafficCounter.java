package dev.ampwire.functions.overview;

import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Counts calls and errors by the minute, from the frame logs when somebody asks, so that a call costs no counter. A
 * large fleet's are estimated from a sample of its stations.
 */
public record TrafficCounter(FleetStatus fleetStatus, FrameLog frameLog, Clock clock) {
    private static final int SAMPLE = 24;

    private static final int MAX_EXCHANGES = 1000;

    private static final Duration WINDOW = Duration.ofHours(1);

    Traffic ofFleet(String tenant) {
        // Shards are in the order of their stations' digests, which makes the first stations a fair sample.
        List<StationRef> all = fleetStatus.of(tenant).stream()
                .flatMap(shardStatus -> shardStatus.stations().keySet().stream())
                .map(id -> new StationRef(tenant, id))
                .toList();
        return of(all.stream().limit(SAMPLE).toList(), all.size());
    }

    Traffic of(List<StationRef> sample, int stations) {
        Instant end = clock.instant().truncatedTo(ChronoUnit.MINUTES).plus(Duration.ofMinutes(1));
        Range window = Keys.between("", end.minus(WINDOW), end).reversed();
        List<Page<FrameLog.Frame>> logs = InParallel.map(
                sample, station -> frameLog.page(station, window, frame -> true, PageRequest.first(MAX_EXCHANGES)));
        // Where a busy station's log was cut short, the minutes before are left out rather than shown too low.
        Instant start = logs.stream()
                .filter(log -> log.nextCursor() != null && !log.items().isEmpty())
                .map(log -> minuteOf(log.items().get(log.items().size() - 1)).plus(Duration.ofMinutes(1)))
                .max(Comparator.naturalOrder())
                .orElse(end.minus(WINDOW));
        Map<Instant, List<FrameLog.Frame>> byMinute = logs.stream()
                .flatMap(log -> log.items().stream())
                .collect(Collectors.groupingBy(TrafficCounter::minuteOf));
        double scale = sample.isEmpty() ? 0 : (double) stations / sample.size();
        return new Traffic(
                stations,
                sample.size(),
                Stream.iterate(start, end::isAfter, at -> at.plus(Duration.ofMinutes(1)))
                        .map(at -> minute(at, byMinute.getOrDefault(at, List.of()), scale))
                        .toList());
    }

    private static Traffic.Minute minute(Instant at, List<FrameLog.Frame> frames, double scale) {
        Map<String, Instant> asked = new HashMap<>();
        List<FrameLog.Frame> answers = new ArrayList<>();
        int commands = 0;
        int errors = 0;
        for (FrameLog.Frame frame : frames) {
            boolean up = frame.direction().equals(Direction.UP.level());
            boolean isCall = frame.type() == MessageType.REQUEST || frame.type() == MessageType.SEND;
            if (isCall && up) {
                asked.put(frame.messageId(), frame.at());
            } else if (isCall) {
                commands++;
            } else if (!up) {
                answers.add(frame);
            }
            if (frame.type() == MessageType.ERROR || frame.type() == MessageType.RESULT_ERROR) {
                errors++;
            }
        }
        List<Long> latencies = answers.stream()
                .filter(answer -> asked.containsKey(answer.messageId()))
                .map(answer -> Math.max(
                        0,
                        Duration.between(asked.get(answer.messageId()), answer.at())
                                .toMillis()))
                .sorted()
                .toList();
        return new Traffic.Minute(
                at,
                Math.round(asked.size() * scale),
                Math.round(commands * scale),
                Math.round(errors * scale),
                latencies.isEmpty() ? null : latencies.get(latencies.size() / 2));
    }

    private static Instant minuteOf(FrameLog.Frame frame) {
        return frame.at().truncatedTo(ChronoUnit.MINUTES);
    }
}
