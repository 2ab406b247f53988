package dev.ampwire.local.export;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.model.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * What lets an export continue from the last one. That asks again from a little before the last one began, because a
 * platform lists a change some time after it dates it, and leaves out what was exported then.
 */
final class ExportCheckpoint {
    private static final Duration OVERLAP = Duration.ofMinutes(10);

    private final Path file;
    private final String source;
    private final Optional<Saved> last;
    private final Instant nextFrom;
    private final Set<String> seen = new TreeSet<>();

    /** @param seen digests of the objects that were last updated since {@code from} */
    record Saved(String source, Instant from, Set<String> seen) {}

    /** @param source tells one export from another */
    ExportCheckpoint(Path file, String source, Instant began) throws IOException {
        this.file = file;
        this.source = source;
        this.nextFrom = began.minus(OVERLAP).truncatedTo(ChronoUnit.SECONDS);
        this.last = Files.exists(file) ? Optional.of(read(file)) : Optional.empty();
        if (last.filter(saved -> !saved.source().equals(source)).isPresent()) {
            throw new ExportException(
                    file + " belongs to another export: " + last.get().source() + ".");
        }
        if (!Files.isWritable(requireNonNull(file.toAbsolutePath().getParent()))) {
            throw new ExportException("The folder of " + file + " is missing, or cannot be written.");
        }
    }

    /** Reads a date, or a time that is in UTC unless it says otherwise. */
    static Optional<Instant> time(String text) {
        try {
            return Optional.of(OffsetDateTime.parse(
                            text.matches("[\\d-]+")
                                    ? text + "T00:00:00Z"
                                    : text.matches(".*T[\\d:.]+") ? text + "Z" : text)
                    .toInstant());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    Optional<Instant> from() {
        return last.map(Saved::from);
    }

    /** Returns whether the last export did not have the object as it is now. */
    boolean note(JsonNode object) {
        String digest = Keys.digest(Json.bytes(object));
        if (time(object.path("last_updated").asString(""))
                .filter(nextFrom::isAfter)
                .isEmpty()) {
            seen.add(digest);
        }
        return last.filter(saved -> saved.seen().contains(digest)).isEmpty();
    }

    void save() throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".ampwire-", ".tmp");
        Files.write(draft, Json.bytes(new Saved(source, nextFrom, seen)));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Saved read(Path file) throws IOException {
        try {
            return Optional.ofNullable(Json.read(Files.readAllBytes(file), Saved.class))
                    .filter(saved -> Stream.of(saved.source(), saved.from(), saved.seen())
                            .allMatch(Objects::nonNull))
                    .orElseThrow();
        } catch (JacksonException | NoSuchElementException e) {
            throw new ExportException(file + " is not the state of an export.");
        }
    }
}
