package dev.ampwire.functions.api;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Range;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** An authenticated request to one route. Its methods throw a {@link Problem} that names what is wrong. */
public record ApiCall(WebRequest request, Caller caller, Route route, Map<String, String> variables) {
    /** For a path variable or query value, counting each escaped byte as three. */
    public static final int MAX_PARAMETER = 800;

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    public static void checkLength(String name, String value) {
        if (!name.equals("cursor") && Percent.encode(value).length() > MAX_PARAMETER) {
            throw Problem.badRequest(
                    name, "must be at most " + MAX_PARAMETER + " characters, counting each escaped byte as three");
        }
    }

    public String tenant() {
        return caller.tenant();
    }

    public String variable(String name) {
        return requireNonNull(variables.get(name), name);
    }

    /** The station that the path's {@code {id}} names, which need not exist. */
    public StationRef station() {
        return new StationRef(tenant(), variable("id"));
    }

    /** Empty also for an empty value, as a form sends it. */
    public Optional<String> query(String name) {
        return Optional.ofNullable(request.query().get(name)).filter(value -> !value.isEmpty());
    }

    /** Passes everything if the parameter is absent, and otherwise only its value. */
    public Predicate<String> filter(String name) {
        Optional<String> wanted = query(name);
        return value -> wanted.map(value::equals).orElse(true);
    }

    public Optional<Instant> time(String name) {
        try {
            // An unescaped plus sign in an offset arrives as a space.
            return query(name)
                    .map(text -> text.length() == "2026-01-05".length()
                            ? LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant()
                            : OffsetDateTime.parse(text.replace(' ', '+')).toInstant())
                    .map(time -> Instant.ofEpochMilli(time.toEpochMilli()));
        } catch (DateTimeException | ArithmeticException e) {
            throw Problem.badRequest(name, "must be a time such as 2026-01-05T11:00:00Z, or a date");
        }
    }

    /** The positions that {@code from}, {@code to} and {@code order} select after a prefix: newest first by default. */
    public Range times(String prefix) {
        Range range = Keys.between(prefix, time("from").orElse(null), time("to").orElse(null));
        return query("order").orElse("desc").equals("asc") ? range : range.reversed();
    }

    public ApiCall limitedTo(int limit) {
        String query = request.rawQuery() + "&limit=" + limit;
        return new ApiCall(
                new WebRequest(
                        request.method(),
                        request.rawPath(),
                        query,
                        request.headers(),
                        request.body(),
                        request.sourceAddress()),
                caller,
                route,
                variables);
    }

    public PageRequest page() {
        String limit = query("limit").orElse(Integer.toString(DEFAULT_LIMIT));
        if (!limit.matches("[1-9][0-9]{0,3}") || Integer.parseInt(limit) > MAX_LIMIT) {
            throw Problem.badRequest("limit", "must be a whole number from 1 to " + MAX_LIMIT);
        }
        try {
            return new PageRequest(Integer.parseInt(limit), query("cursor").orElse(null));
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("cursor", "must be the nextCursor of an earlier page");
        }
    }

    /** The body, once it fits the route's schema. No body counts as an empty object. */
    public JsonNode json() {
        JsonNode json = parse(request.body());
        ApiDescription.check(ApiDescription.bodySchema(route), json);
        return json;
    }

    /** Parses a user's JSON within the limits on depth and digits. */
    public static JsonNode parse(byte[] body) {
        JsonNode json;
        try {
            json = body.length == 0 ? Json.object() : Json.parse(body);
        } catch (JacksonException | NumberFormatException e) {
            // The parser's own message quotes the text, which can be a password.
            String place = e instanceof JacksonException known && known.getLocation() != null
                    ? " at " + known.getLocation().offsetDescription()
                    : "";
            throw new Problem(400, "The body is not JSON" + place);
        }
        if (depth(json) > Json.MAX_DEPTH) {
            throw new Problem(400, "The body is nested more than " + Json.MAX_DEPTH + " levels deep");
        }
        if (!Decimals.areBounded(json)) {
            throw new Problem(400, "A number has more than " + Decimals.MAX_DIGITS + " digits");
        }
        return json;
    }

    public <T> T body(Class<T> type) {
        return bind(json(), type);
    }

    /** Reads validated JSON into a record. */
    public static <T> T bind(JsonNode json, Class<T> type) {
        try {
            return Json.read(json, type);
        } catch (JacksonException e) {
            String field = e.getPath().stream()
                    .map(step ->
                            step.getPropertyName() == null ? Integer.toString(step.getIndex()) : step.getPropertyName())
                    .collect(Collectors.joining("."));
            throw Problem.invalid(field, "is out of range, or not a value that this field knows");
        }
    }

    public static ZoneId zone(String field, String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw Problem.invalid(field, "must be an IANA time zone, such as Europe/Amsterdam");
        }
    }

    private static int depth(JsonNode json) {
        return json.isContainer()
                ? 1 + json.valueStream().mapToInt(ApiCall::depth).max().orElse(0)
                : 0;
    }
}
