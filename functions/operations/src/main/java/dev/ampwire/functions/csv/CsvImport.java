package dev.ampwire.functions.csv;

import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.schema.Validator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a CSV file into stations or tokens. Nothing is written unless every row is sound, and a repeat is harmless. */
final class CsvImport {
    private static final int MAX_ERRORS = 1000;
    private static final int PREVIEW_ROWS = 20;
    private static final Set<String> SECRET = Set.of("password", "passwordHex");
    private static final Set<String> EXACT = Set.of("parent", "tariffId");
    private static final Set<String> FREE_TEXT = Set.of("name", "label");

    record RowError(long row, String field, String cause) {}

    record Entry(long row, String id, ObjectNode fields) {}

    /** @param preview the first rows as they were read, without their secrets */
    record Outcome(
            boolean dryRun,
            int rows,
            long created,
            long updated,
            List<RowError> errors,
            List<String> warnings,
            List<String> ignoredColumns,
            List<Entry> preview) {}

    private final ImportTarget subject;
    private final DecodedFile file;
    private final Cells cells;
    private final Sheet sheet;
    private final Columns columns;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<RowError> errors = new ArrayList<>();

    CsvImport(ImportTarget subject, DecodedFile file, SheetTimes times) {
        this.subject = subject;
        this.file = file;
        this.cells = new Cells(times);
        this.sheet = Sheet.read(file.text(), row -> Columns.of(row, subject).fit())
                .orElseThrow(() -> new Problem(
                        422,
                        "The file has no header row with a column called "
                                + String.join(", ", subject.idTitles().subList(0, 2)) + " or id"));
        this.columns = Columns.of(sheet.header(), subject);
        columns.checkDistinct();
        sheet.rows().forEach(this::read);
    }

    Outcome run(boolean dryRun) {
        List<RowError> shown = errors.stream().limit(MAX_ERRORS).toList();
        if (!dryRun && !errors.isEmpty()) {
            throw Problem.invalid(shown.stream()
                    .map(error -> new Validator.Violation("row " + error.row() + ", " + error.field(), error.cause()))
                    .toList());
        }
        List<Entry> sound = List.copyOf(entries.values());
        long updated = InParallel.map(sound, entry -> {
                    boolean known = subject.exists(entry.id());
                    if (!dryRun) {
                        subject.put(entry.id(), entry.fields());
                    }
                    return known;
                })
                .stream()
                .filter(known -> known)
                .count();
        return new Outcome(
                dryRun,
                sheet.rows().size(),
                sound.size() - updated,
                updated,
                shown,
                file.guessed()
                        ? List.of("The file is not UTF-8, and was read as " + file.charset()
                                + ". If accents look wrong, name its encoding.")
                        : List.of(),
                columns.ignored(sheet.header()),
                sound.stream()
                        .limit(PREVIEW_ROWS)
                        .map(entry -> new Entry(
                                entry.row(),
                                entry.id(),
                                entry.fields().deepCopy().without(SECRET)))
                        .toList());
    }

    private void read(Sheet.Row row) {
        int before = errors.size();
        ObjectNode fields = Json.object();
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cells().get(i);
            String field = i < columns.fields().size() ? columns.fields().get(i) : null;
            if (Cells.trim(cell).isEmpty() || "".equals(field)) {
                continue;
            }
            if (field == null) {
                errors.add(new RowError(
                        row.number(), "column " + (i + 1), "has no title. Is a separator in a cell without quotes?"));
                return;
            }
            attempt(row, () -> fields.set(field, value(field, cell)));
        }
        if (errors.size() == before) {
            attempt(row, () -> add(row, fields));
        }
    }

    private JsonNode value(String field, String cell) {
        if (file.guessed() && !FREE_TEXT.contains(field) && !Cells.trim(cell).matches("\\p{ASCII}*")) {
            throw Problem.invalid(
                    field,
                    "has a letter that depends on the file's code page. Save the file as UTF-8, or name its encoding");
        }
        if (SECRET.contains(field)) {
            return Json.tree(Cells.exact(field, cell));
        }
        return field.equals(Columns.ID) || EXACT.contains(field)
                ? Json.tree(Cells.exact(field, Cells.trim(cell)))
                : cells.value(
                        field, cell, ApiDescription.fields(subject.schema()).path(field));
    }

    private void add(Sheet.Row row, ObjectNode fields) {
        String id = fields.path(Columns.ID).asString("");
        fields.remove(Columns.ID);
        if (id.isEmpty()) {
            throw Problem.invalid(Columns.ID, "is empty");
        }
        Cells.refuseFooter(Columns.ID, id, fields.isEmpty());
        ApiDescription.check(subject.schema(), fields);
        subject.check(id, fields);
        Entry earlier = entries.putIfAbsent(subject.identity(id), new Entry(row.number(), id, fields));
        if (earlier != null && !earlier.fields().equals(fields)) {
            throw Problem.invalid(Columns.ID, "is in row " + earlier.row() + " too, with other values");
        }
    }

    private void attempt(Sheet.Row row, Runnable step) {
        try {
            step.run();
        } catch (Problem problem) {
            problem.errors().forEach(error -> errors.add(new RowError(row.number(), error.field(), error.cause())));
        }
    }
}
