package dev.ampwire.local.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.csv.CsvWriter;
import dev.ampwire.model.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds the objects on disk until all have come, so that a failed export writes nothing and a CSV file can have every column. */
final class DiskBuffer implements AutoCloseable {
    private final Path lines = Files.createTempFile("ampwire-export-", ".jsonl");
    private final Writer writer = writer(Files.newOutputStream(lines));
    private final Set<String> columns = new LinkedHashSet<>();
    private final boolean csv;
    private long count;

    DiskBuffer(boolean csv) throws IOException {
        this.csv = csv;
        lines.toFile().deleteOnExit();
    }

    void add(JsonNode object) {
        JsonNode line = object;
        if (csv) {
            line = flattened(object, "", Json.object());
            columns.addAll(line.propertyNames());
        }
        try {
            writer.write(Json.MAPPER.writeValueAsString(line) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        count++;
    }

    long count() {
        return count;
    }

    void writeTo(OutputStream stream) throws IOException {
        writer.close();
        if (!csv) {
            Files.copy(lines, stream);
            return;
        }
        Writer out = writer(stream);
        if (count > 0) {
            CsvWriter.header(out, columns);
        }
        try (Stream<String> rows = Files.lines(lines)) {
            rows.forEach(row -> CsvWriter.row(out, columns, Json.parse(row)));
        }
        out.flush();
    }

    /** The file appears whole or not at all. */
    void writeTo(Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".ampwire-", ".tmp");
        try {
            try (OutputStream stream = Files.newOutputStream(draft)) {
                writeTo(stream);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static ObjectNode flattened(JsonNode object, String prefix, ObjectNode row) {
        object.forEachEntry((name, value) -> {
            if (value.isObject()) {
                flattened(value, prefix + name + ".", row);
            } else {
                row.set(prefix + name, value);
            }
        });
        return row;
    }

    private static Writer writer(OutputStream stream) {
        return new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    }

    @Override
    public void close() throws IOException {
        writer.close();
        Files.deleteIfExists(lines);
    }
}
