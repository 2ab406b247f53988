package dev.ampwire.local.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.ampwire.functions.csv.Cells;
import dev.ampwire.functions.csv.Sheet;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.local.replay.SessionColumns.Column;
import dev.ampwire.local.replay.SessionColumns.Role;
import dev.ampwire.model.StationRef;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.plan.Replay;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's rows into sessions, or into a list of all that is wrong with them. */
final class SessionRows {
    private static final int MAX_SHOWN_ERRORS = 20;
    private static final int MAX_CONNECTORS = 256;
    private static final BigDecimal TOO_MANY_WH = BigDecimal.valueOf(1_000_000);

    /** @param connector as the file names it */
    private record Entry(long line, String connector, RecordedSession session) {
        Entry onEvse(int evseId) {
            return new Entry(
                    line,
                    connector,
                    new RecordedSession(
                            session.stationId(),
                            evseId,
                            session.startedAt(),
                            session.endedAt(),
                            session.energyWh(),
                            session.maxWatts()));
        }
    }

    private final Sheet sheet;
    private final boolean charsetGuessed;
    private final SessionFile.Options options;
    private final SessionColumns columns;
    private final TimeColumn starts;
    private final TimeColumn ends;
    private final NumberColumn energies;
    private final @Nullable NumberColumn powers;
    private final Map<Long, String> errors = new TreeMap<>();
    private int rounded;

    SessionRows(Sheet sheet, boolean charsetGuessed, SessionFile.Options options) {
        this.sheet = sheet;
        this.charsetGuessed = charsetGuessed;
        this.options = options;
        List<Sheet.Row> rows = sheet.rows();
        columns = new SessionColumns(sheet.header());
        columns.check();
        starts = new TimeColumn(columns.get(Role.START), columns.find(Role.START_DATE), rows, options);
        ends = new TimeColumn(columns.get(Role.END), columns.find(Role.END_DATE), rows, options);
        energies = new NumberColumn(columns.get(Role.ENERGY), rows, "wh", "kwh");
        powers = columns.find(Role.MAX_POWER)
                .map(column -> new NumberColumn(column, rows, "w", "kw"))
                .orElse(null);
    }

    SessionFile read() {
        if (sheet.rows().isEmpty()) {
            throw new Problem(422, "The file has no sessions below its header");
        }
        List<Entry> entries = new ArrayList<>();
        for (Sheet.Row row : sheet.rows()) {
            try {
                entries.add(entry(row));
            } catch (Problem problem) {
                problem.errors().forEach(error -> fail(row.line(), error.field(), error.cause()));
            }
        }
        List<Entry> placed =
                entries.stream().collect(groupingBy(entry -> entry.session().stationId())).values().stream()
                        .flatMap(ofStation -> numberConnectors(ofStation).stream())
                        .sorted(Comparator.comparing(Entry::session, Replay.ORDER))
                        .toList();
        findOverlaps(placed);
        if (!errors.isEmpty()) {
            throw new Problem(
                    422,
                    errors.size() + (errors.size() == 1 ? " row is" : " rows are") + " at fault, so nothing was sent."
                            + errors.values().stream()
                                    .limit(MAX_SHOWN_ERRORS)
                                    .map(error -> "\n  " + error)
                                    .collect(joining()));
        }
        return new SessionFile(placed.stream().map(Entry::session).toList(), notes());
    }

    private Entry entry(Sheet.Row row) {
        for (int i = sheet.header().size(); i < row.cells().size(); i++) {
            if (!Cells.trim(row.cells().get(i)).isEmpty()) {
                throw Problem.invalid(String.valueOf(i + 1), "has no title. Is a separator in a cell without quotes?");
            }
        }
        String stationId = stationId(row);
        Instant start = starts.read(row);
        Instant end = ends.read(row);
        Duration stay = Duration.between(start, end);
        if (!end.isAfter(start)) {
            throw invalid(Role.END, "must be after the start");
        }
        if (stay.compareTo(RecordedSession.MAX_STAY) > 0) {
            throw invalid(Role.END, "is more than " + RecordedSession.MAX_STAY.toDays() + " days after the start");
        }
        String connector = columns.find(Role.CONNECTOR)
                .map(column ->
                        Cells.plain(column.title(), column.cell(row.cells())).toUpperCase(Locale.ROOT))
                .orElse("");
        return new Entry(
                row.line(),
                connector,
                new RecordedSession(stationId, 1, start, end, energyWh(row, stay), maxWatts(row)));
    }

    private String stationId(Sheet.Row row) {
        Column column = columns.get(Role.STATION);
        String id = Cells.exact(column.title(), column.cell(row.cells()));
        if (id.isEmpty()) {
            throw invalid(Role.STATION, "is empty");
        }
        Cells.refuseFooter(column.title(), id, false);
        if (id.chars().anyMatch(Character::isISOControl)) {
            throw invalid(Role.STATION, "has a line break or another control character");
        }
        if (charsetGuessed && !id.matches("\\p{ASCII}*")) {
            throw invalid(
                    Role.STATION,
                    "has a letter that depends on the file's code page. Save the file as UTF-8, or give --encoding");
        }
        StationRef.faultInId(options.prefix() + id).ifPresent(fault -> {
            throw invalid(Role.STATION, fault);
        });
        return options.prefix() + id;
    }

    private long energyWh(Sheet.Row row, Duration stay) {
        BigDecimal exact = energies.read(row);
        if (exact.compareTo(TOO_MANY_WH) >= 0) {
            throw invalid(Role.ENERGY, "must be less than 1,000 kWh. Is the title's unit right?");
        }
        BigDecimal whole = exact.setScale(0, RoundingMode.HALF_EVEN);
        if (!RecordedSession.isPossible(whole.longValueExact(), stay)) {
            throw invalid(Role.ENERGY, "needs more than 4 MW in this time. Is the title's unit right?");
        }
        rounded += whole.compareTo(exact) == 0 ? 0 : 1;
        return whole.longValueExact();
    }

    /** An empty cell or 0 means that it is not known. */
    private @Nullable Integer maxWatts(Sheet.Row row) {
        if (powers == null || columns.get(Role.MAX_POWER).cell(row.cells()).isEmpty()) {
            return null;
        }
        BigDecimal watts = powers.read(row).setScale(0, RoundingMode.HALF_EVEN);
        if (watts.compareTo(BigDecimal.valueOf(RecordedSession.MAX_WATTS)) > 0) {
            throw invalid(Role.MAX_POWER, "must be at most 4 MW. Is the title's unit right?");
        }
        return watts.signum() == 0 ? null : watts.intValueExact();
    }

    /** Connectors keep their numbers. If any has a name instead, all are numbered in the order of their names. */
    private List<Entry> numberConnectors(List<Entry> ofStation) {
        List<String> names =
                ofStation.stream().map(Entry::connector).distinct().sorted().toList();
        boolean numbered = names.stream()
                .allMatch(name -> name.matches("0*[1-9]\\d{0,2}") && Integer.parseInt(name) <= MAX_CONNECTORS);
        if (names.size() > MAX_CONNECTORS) {
            fail(
                    ofStation.get(0).line(),
                    columns.get(Role.CONNECTOR).title(),
                    "this station has more than " + MAX_CONNECTORS + " connectors");
            return List.of();
        }
        if (names.size() > 1) {
            ofStation.stream()
                    .filter(entry -> entry.connector().isEmpty())
                    .forEach(entry -> fail(
                            entry.line(),
                            columns.get(Role.CONNECTOR).title(),
                            "is empty, while other rows of this station name a connector"));
        }
        return ofStation.stream()
                .map(entry -> entry.onEvse(
                        numbered ? Integer.parseInt(entry.connector()) : names.indexOf(entry.connector()) + 1))
                .toList();
    }

    private void findOverlaps(List<Entry> sorted) {
        Entry latest = null;
        for (Entry entry : sorted) {
            boolean overlaps = latest != null && entry.session().overlaps(latest.session());
            if (latest != null && overlaps) {
                fail(
                        entry.line(),
                        columns.get(Role.START).title(),
                        "is before the end of line " + latest.line() + ", on the same connector of "
                                + entry.session().stationId()
                                + ". Correct or remove a row, or tell them apart in a column called connector");
            }
            if (latest == null
                    || !overlaps
                    || entry.session().endedAt().isAfter(latest.session().endedAt())) {
                latest = entry;
            }
        }
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(List.of("Read the columns " + String.join(", ", columns.titles()) + "."));
        if (starts.countsMinutes() || ends.countsMinutes()) {
            notes.add("Minutes count from " + options.origin() + " (--origin).");
        }
        if (sheet.rows().stream().anyMatch(row -> starts.isLocal(row) || ends.isLocal(row))) {
            notes.add("Times without an offset are read in " + options.zone() + " (--time-zone).");
        }
        if (rounded > 0) {
            notes.add("The meter counts whole Wh. Energies that were rounded to that: " + rounded + ".");
        }
        return notes;
    }

    private Problem invalid(Role role, String cause) {
        return Problem.invalid(columns.get(role).title(), cause);
    }

    private void fail(long line, String column, String cause) {
        errors.putIfAbsent(line, "line " + line + ", column " + column + ": " + cause);
    }
}
