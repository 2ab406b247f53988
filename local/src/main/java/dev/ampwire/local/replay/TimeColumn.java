package dev.ampwire.local.replay;

import dev.ampwire.functions.csv.Cells;
import dev.ampwire.functions.csv.Sheet;
import dev.ampwire.functions.csv.SheetTimes;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.local.replay.SessionColumns.Column;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a column of moments: dates with times, times beside a column of dates, or minutes since an origin. */
final class TimeColumn {
    private static final BigDecimal MILLIS_PER_MINUTE = BigDecimal.valueOf(60_000);
    private static final BigDecimal MAX_MINUTES = BigDecimal.valueOf(1_000_000_000);

    private final Column column;
    private final Optional<Column> dates;
    private final SessionFile.Options options;
    private final SheetTimes times;
    private final @Nullable NumberColumn minutes;

    TimeColumn(Column column, Optional<Column> dates, List<Sheet.Row> rows, SessionFile.Options options) {
        this.column = column;
        this.dates = dates;
        this.options = options;
        this.times = new SheetTimes(column.unit().equals("utc") ? ZoneOffset.UTC : options.zone(), options.dateOrder());
        this.minutes = column.unit().startsWith("min") ? new NumberColumn(column, rows, "min") : null;
    }

    boolean countsMinutes() {
        return minutes != null;
    }

    /** Whether the moment depends on the zone that the user gave. */
    boolean isLocal(Sheet.Row row) {
        return minutes == null && !column.unit().equals("utc") && !SheetTimes.hasOffset(text(row));
    }

    Instant read(Sheet.Row row) {
        Instant at = minutes == null ? dated(text(row)) : sinceOrigin(minutes.read(row));
        if (at.isAfter(options.now())) {
            throw Problem.invalid(
                    column.title(),
                    "is in the future (" + at + "). Check " + (minutes == null ? "--time-zone" : "--origin"));
        }
        return at.truncatedTo(ChronoUnit.MILLIS);
    }

    private String text(Sheet.Row row) {
        String time = Cells.plain(column.title(), column.cell(row.cells()));
        return dates.filter(present -> time.matches("\\d\\d?:.*"))
                .map(date -> date.cell(row.cells()) + " " + time)
                .orElse(time);
    }

    private Instant sinceOrigin(BigDecimal count) {
        return options.origin()
                .plusMillis(count.min(MAX_MINUTES)
                        .multiply(MILLIS_PER_MINUTE)
                        .setScale(0, RoundingMode.HALF_EVEN)
                        .longValueExact());
    }

    private Instant dated(String text) {
        if (text.isEmpty()) {
            throw Problem.invalid(column.title(), "is empty");
        }
        if (SheetTimes.isDateOnly(text)) {
            throw Problem.invalid(column.title(), "'" + text + "' has no time of day");
        }
        if (text.matches("[\\d.,]+")) {
            throw Problem.invalid(
                    column.title(),
                    "is a number. Write a time such as 2024-12-31 18:30, or end the title with _min for minutes since --origin");
        }
        try {
            return times.read(column.title(), text);
        } catch (Problem problem) {
            // The API has a query parameter where the command has an option.
            throw Problem.invalid(
                    column.title(),
                    problem.errors()
                            .get(0)
                            .cause()
                            .replace("dateOrder=", "--date-order ")
                            .replace("a date such as 2026-12-31", "a time such as 2024-12-31 18:30"));
        }
    }
}
