package dev.ampwire.functions.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Server-sent events within Lambda's limits. Lambda cannot stream, so a response ends as soon as it has something to
 * say, and the client asks again with the {@code Last-Event-ID} that it was given. That id holds all the state.
 */
public final class ServerSentEvents {
    /** How late a log's entry may appear, and still be sent. */
    private static final Duration OVERLAP = Duration.ofSeconds(15);

    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Duration RETRY = Duration.ofMillis(250);

    /** For a client that may not wait here. */
    private static final Duration CROWDED_RETRY = Duration.ofSeconds(5);

    /** Entries are stored packed. With the one that crosses this, of at most 2 MiB, a response fits Lambda's in Base64. */
    private static final int FULL_BYTES = 2_000_000;

    private static final int MAX_REMEMBERED = 200;
    private static final int MAX_READ = 600;
    private static final Pattern ID = Pattern.compile("[0-9]{1,15}(\\.[0-9a-f]{8}){0," + MAX_REMEMBERED + "}");

    private ServerSentEvents() {}

    /** @param wanted whether it passes the client's filter */
    public record Entry(Instant at, Object data, boolean wanted) {
        private String mark() {
            return Keys.digest(Json.bytes(data)).substring(0, 8);
        }
    }

    /** Where a client stands: it has all before the floor, and the marked entries from there on. */
    private record Position(Instant floor, Set<String> marks) {
        static Position parse(String id) {
            if (!ID.matcher(id).matches()) {
                throw Problem.badRequest("Last-Event-ID", "must be an id that this stream gave");
            }
            List<String> parts = List.of(id.split("\\.", -1));
            return new Position(
                    Instant.ofEpochMilli(Long.parseLong(parts.get(0))), Set.copyOf(parts.subList(1, parts.size())));
        }

        Position after(List<Entry> entries, boolean more, Instant now) {
            Instant settled = now.minus(OVERLAP);
            if (more && !entries.isEmpty()) {
                settled = Collections.min(
                        List.of(settled, entries.get(entries.size() - 1).at()));
            }
            Instant forgotten = entries.size() > MAX_REMEMBERED
                    ? entries.get(entries.size() - MAX_REMEMBERED - 1).at().plusMillis(1)
                    : floor;
            Instant next = Collections.max(List.of(floor, settled, forgotten));
            return new Position(
                    next,
                    entries.stream()
                            .filter(entry -> !entry.at().isBefore(next))
                            .map(Entry::mark)
                            .collect(Collectors.toSet()));
        }

        String id() {
            return floor.toEpochMilli() + marks.stream().map(mark -> "." + mark).collect(Collectors.joining());
        }
    }

    /** What one read of the log adds, and where the client stands after it. */
    private record News(String text, Position position) {
        WebResponse response(Duration retry) {
            return ServerSentEvents.response(retry, text + "id: " + position.id() + "\n\n");
        }
    }

    /** The state as it is now. The client comes back for the next after the period, so nothing waits here. */
    public static WebResponse snapshot(Object state, Duration period) {
        return response(period, data(state) + "\n");
    }

    /** Follows a log that is ordered by time. A new client gets the last few seconds, at once. */
    public static WebResponse follow(
            ApiCall call, WaitingRoom waitingRoom, Clock clock, BiFunction<Range, PageRequest, Page<Entry>> log) {
        Optional<Position> resumed = call.request().header("last-event-id").map(Position::parse);
        Position position = resumed.orElseGet(() -> new Position(clock.instant().minus(OVERLAP), Set.of()));
        News first = news(position, clock, log);
        if (!first.text().isEmpty() || resumed.isEmpty()) {
            return first.response(RETRY);
        }
        return waitingRoom
                .admit(
                        WaitingRoom.Purpose.STREAM,
                        () -> awaitNews(first, clock, log).response(RETRY))
                .orElseGet(() -> first.response(CROWDED_RETRY));
    }

    private static News awaitNews(News none, Clock clock, BiFunction<Range, PageRequest, Page<Entry>> log) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        News news = none;
        while (news.text().isEmpty() && System.nanoTime() - deadline < 0 && pause()) {
            news = news(news.position(), clock, log);
        }
        return news;
    }

    private static News news(Position position, Clock clock, BiFunction<Range, PageRequest, Page<Entry>> log) {
        Instant now = clock.instant();
        Page<Entry> read = log.apply(Keys.between("", position.floor(), null), PageRequest.first(MAX_READ));
        StringJoiner text = new StringJoiner("\n");
        int taken = 0;
        for (int bytes = 0; taken < read.items().size() && bytes < FULL_BYTES; taken++) {
            Entry entry = read.items().get(taken);
            if (entry.wanted() && !position.marks().contains(entry.mark())) {
                String line = data(entry.data());
                text.add(line);
                bytes += line.getBytes(UTF_8).length;
            }
        }
        boolean more = taken < read.items().size() || read.nextCursor() != null;
        return new News(text.toString(), position.after(read.items().subList(0, taken), more, now));
    }

    private static boolean pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
            return true;
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** JSON escapes line breaks, so no text can end the line. */
    private static String data(Object value) {
        return "data: " + new String(Json.bytes(value), UTF_8) + "\n";
    }

    private static WebResponse response(Duration retry, String events) {
        return WebResponse.of(200, "text/event-stream", ("retry: " + retry.toMillis() + "\n" + events).getBytes(UTF_8));
    }
}
