package dev.ampwire.functions.web;

import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import dev.ampwire.model.schema.Validator.Violation;
import java.util.List;
import java.util.stream.Collectors;

/** Ends a request with an RFC 9457 problem document. Its detail must hold no secret. */
public final class Problem extends RuntimeException {
    private final int status;
    private final List<Violation> errors;

    private record Document(String type, String title, int status, String detail, List<Violation> errors) {}

    public Problem(int status, String detail) {
        this(status, detail, List.of());
    }

    private Problem(int status, String detail, List<Violation> errors) {
        super(detail, null, false, false);
        this.status = status;
        this.errors = errors;
    }

    public static Problem invalid(String field, String cause) {
        return invalid(List.of(new Violation(field, cause)));
    }

    public static Problem invalid(List<Violation> errors) {
        return new Problem(422, errors.stream().map(Violation::describe).collect(Collectors.joining("; ")), errors);
    }

    /** For a query parameter or header. */
    public static Problem badRequest(String field, String cause) {
        Violation violation = new Violation(Text.clip(field, 100), cause);
        return new Problem(400, violation.describe(), List.of(violation));
    }

    public static Problem notFound(String resource, String id) {
        return new Problem(404, "There is no " + resource + " '" + Text.clip(id, 255) + "'");
    }

    public static Problem conflict(String detail) {
        return new Problem(409, detail);
    }

    /** The same problem, with its fields named from one level further out. */
    public Problem within(String field) {
        return errors.isEmpty()
                ? this
                : invalid(errors.stream()
                        .map(error -> new Violation(
                                error.field().isEmpty() ? field : field + "." + error.field(), error.cause()))
                        .toList());
    }

    public List<Violation> errors() {
        return errors;
    }

    public int status() {
        return status;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }

    public WebResponse response() {
        WebResponse response = WebResponse.of(
                status,
                "application/problem+json",
                Json.bytes(new Document("about:blank", title(), status, detail(), errors)));
        return switch (status) {
            case 401 -> response.with("WWW-Authenticate", "Bearer");
            case 429, 503 -> response.with("Retry-After", "5");
            default -> response;
        };
    }

    private String title() {
        return switch (status) {
            case 400 -> "Bad Request";
            case 401 -> "Unauthorized";
            case 403 -> "Forbidden";
            case 404 -> "Not Found";
            case 405 -> "Method Not Allowed";
            case 409 -> "Conflict";
            case 413 -> "Content Too Large";
            case 415 -> "Unsupported Media Type";
            case 422 -> "Unprocessable Content";
            case 429 -> "Too Many Requests";
            case 502 -> "Bad Gateway";
            case 503 -> "Service Unavailable";
            default -> "Internal Server Error";
        };
    }
}
