package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Range;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * OCPI's paging by offset, over a table that pages by key. The link to the next page carries the key and the count, so
 * following links reads no object more than twice, and skips none when objects change meanwhile.
 */
record OcpiPaging(OcpiCall call) {
    private static final int MAX_LIMIT = 500;
    private static final int USUAL_LIMIT = 100;
    private static final int MAX_OFFSET = 50_000;

    /** How far beyond a page the total is counted. */
    private static final int MAX_COUNTED = 10_000;

    private static final int FULL_BYTES = 1_000_000;

    /** Added to a page that is almost full, this is still within Lambda's 6 MB in Base64. */
    private static final int MAX_RUN_BYTES = 3_000_000;

    private static final Pattern RESUME = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})\\.([\\w-]+)");

    /** @param cursor null at the start, and at the end */
    private record Run(int count, @Nullable String cursor) {}

    /** @param bytes of its objects as JSON */
    private record Shaped(Page<JsonNode> page, int bytes) {}

    /** For a listing whose positions start with {@code last_updated}. */
    Range dates() {
        return Keys.between("", time("date_from").orElse(null), time("date_to").orElse(null));
    }

    Predicate<Instant> inDates() {
        Instant from = time("date_from").orElse(Instant.MIN);
        Instant to = time("date_to").orElse(Instant.MAX);
        return time -> !time.isBefore(from) && time.isBefore(to);
    }

    <T> OcpiCall.Result page(Selection<T> selection, Function<T, JsonNode> shape) {
        int offset = number("offset", 0);
        int limit = Math.min(number("limit", USUAL_LIMIT), MAX_LIMIT);
        Optional<Matcher> resume = call.query("resume")
                .map(RESUME::matcher)
                .filter(parts -> parts.matches() && Integer.parseInt(parts.group(1)) == offset);
        if (resume.isEmpty() && offset > MAX_OFFSET) {
            throw Problem.invalid(
                    "offset", "must be at most " + MAX_OFFSET + ". Follow the Link header, or narrow the dates.");
        }
        Run before = resume.map(parts -> new Run(offset, cursor(parts.group(3))))
                .orElseGet(() -> skip(selection, null, offset));
        List<JsonNode> objects = new ArrayList<>();
        String cursor = before.cursor();
        boolean more = offset == 0 || cursor != null;
        for (int bytes = 0; more && objects.size() < limit && bytes < FULL_BYTES; more = cursor != null) {
            Shaped run = shaped(selection, new PageRequest(limit - objects.size(), cursor), shape);
            objects.addAll(run.page().items());
            bytes += run.bytes();
            cursor = run.page().nextCursor();
        }
        int end = before.count() + objects.size();
        int carried = resume.map(parts -> Integer.parseInt(parts.group(2))).orElse(0);
        int total = !more
                ? end
                : carried > end
                        ? carried
                        : end + skip(selection, cursor, MAX_COUNTED).count();
        Map<String, String> headers = new HashMap<>(Map.of(
                "X-Total-Count",
                Integer.toString(total),
                "X-Limit",
                Integer.toString(total > end ? objects.size() : limit)));
        if (total > end && cursor != null) {
            headers.put("Link", link(end, limit, end + "." + total + "." + cursor));
        }
        return new OcpiCall.Result(200, objects, headers);
    }

    /** Objects can be far larger than their records, so a run that turns out too large is read again, shorter. */
    private static <T> Shaped shaped(Selection<T> selection, PageRequest request, Function<T, JsonNode> shape) {
        Page<JsonNode> page = selection.page(request).map(shape);
        int bytes = Json.bytes(page.items()).length;
        return page.items().size() > 1 && bytes > MAX_RUN_BYTES
                ? shaped(selection, new PageRequest(page.items().size() / 2, request.cursor()), shape)
                : new Shaped(page, bytes);
    }

    private static <T> Run skip(Selection<T> selection, @Nullable String from, int most) {
        Run run = new Run(0, from);
        for (boolean more = true; more && run.count() < most; more = run.cursor() != null) {
            Page<T> page = selection.page(new PageRequest(most - run.count(), run.cursor()));
            run = new Run(run.count() + page.items().size(), page.nextCursor());
        }
        return run;
    }

    private String link(int offset, int limit, String resume) {
        String dates = Stream.of("date_from", "date_to")
                .flatMap(name -> time(name).map(time -> "&" + name + "=" + time).stream())
                .collect(Collectors.joining());
        return "<" + call.moduleUrl() + "?offset=" + offset + "&limit=" + limit + dates + "&resume=" + resume
                + ">; rel=\"next\"";
    }

    private static @Nullable String cursor(String text) {
        try {
            return new PageRequest(1, text).cursor();
        } catch (IllegalArgumentException e) {
            throw Problem.invalid("resume", "must be left as the Link header gave it");
        }
    }

    private int number(String name, int usual) {
        String text = call.query(name).orElse(Integer.toString(usual));
        if (!text.matches("\\d{1,9}")) {
            throw Problem.invalid(name, "must be a whole number from 0");
        }
        return Integer.parseInt(text);
    }

    /** A time without a zone is in UTC. */
    private Optional<Instant> time(String name) {
        try {
            return call.query(name)
                    .map(text -> text.replace(' ', '+'))
                    .map(text -> text.matches(".*T[\\d:.]+") ? text + "Z" : text)
                    .map(text -> Instant.ofEpochMilli(
                            OffsetDateTime.parse(text).toInstant().toEpochMilli()));
        } catch (DateTimeException | ArithmeticException e) {
            throw Problem.invalid(name, "must be a time such as 2026-01-05T11:00:00Z");
        }
    }
}
