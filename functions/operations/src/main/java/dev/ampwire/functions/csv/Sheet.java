package dev.ampwire.functions.csv;

import dev.ampwire.functions.web.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The table in a CSV file, wherever its header stands and whatever separates its cells.
 *
 * @param header the titles as they are written
 * @param rows those below the header that are not blank
 */
public record Sheet(List<String> header, List<Row> rows) {
    static final int MAX_ROWS = 10_000;
    private static final int MAX_TITLE_ROWS = 30;
    private static final Pattern DECLARED = Pattern.compile("\\A\"?sep=(.)\"?\\h*\\R", Pattern.CASE_INSENSITIVE);

    /**
     * @param number as a spreadsheet shows it
     * @param line of the file, on which it ends
     */
    public record Row(long number, long line, List<String> cells) {}

    private record Layout(char separator, long headerRow, int fit) {}

    /** @param fit how many of a row's cells are known titles; 0 unless the id's is among them */
    static Optional<Sheet> read(String text, ToIntFunction<List<String>> fit) {
        return read(text, MAX_ROWS, fit);
    }

    /** @param fit how well a row reads as the header; 0 if it cannot be that */
    public static Optional<Sheet> read(String text, int maxRows, ToIntFunction<List<String>> fit) {
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.find() && !declared.group(1).equals("\"");
        String table = isDeclared ? text.substring(declared.end()) : text;
        return (isDeclared ? declared.group(1) : ",;\t|")
                .chars()
                .mapToObj(separator -> (char) separator)
                .flatMap(separator -> head(table, separator).stream()
                        .map(row -> new Layout(separator, row.number(), fit.applyAsInt(row.cells()))))
                .filter(layout -> layout.fit() > 0)
                .reduce((best, next) -> next.fit() > best.fit() ? next : best)
                .map(layout -> whole(table, layout, maxRows, isDeclared ? 1 : 0));
    }

    private static List<Row> head(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        try {
            rows(text, separator).limit(MAX_TITLE_ROWS).forEach(rows::add);
            return rows;
        } catch (UncheckedIOException e) {
            // With the wrong separator, quotes can look broken.
            return rows;
        }
    }

    private static Sheet whole(String text, Layout layout, int maxRows, int linesBefore) {
        List<Row> rows = new ArrayList<>();
        try {
            rows(text, layout.separator())
                    .filter(row -> row.number() >= layout.headerRow())
                    .limit(maxRows + 2L)
                    .forEach(row -> rows.add(new Row(row.number(), row.line() + linesBefore, row.cells())));
        } catch (UncheckedIOException e) {
            throw new Problem(
                    422,
                    "A quote that opens after row " + rows.get(rows.size() - 1).number()
                            + " is not closed where its cell ends");
        }
        if (rows.size() > maxRows + 1) {
            throw new Problem(413, "The file has more than " + maxRows + " rows. Import it in parts.");
        }
        List<String> header = rows.get(0).cells();
        return new Sheet(
                header, rows.stream().filter(row -> !row.cells().equals(header)).toList());
    }

    private static Stream<Row> rows(String text, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        try {
            CSVParser parser = CSVParser.parse(text, format);
            return parser.stream()
                    .map((CSVRecord line) ->
                            new Row(line.getRecordNumber(), parser.getCurrentLineNumber(), line.toList()))
                    .filter(row -> row.cells().stream()
                            .anyMatch(cell -> !Cells.trim(cell).isEmpty()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
