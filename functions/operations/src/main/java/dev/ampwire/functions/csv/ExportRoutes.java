package dev.ampwire.functions.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.billing.CdrView;
import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.sessions.SessionSearch;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Lists as CSV files. A file is whole or says that it is not, since a bill made from a cut-off one would lose charges. */
public record ExportRoutes(SessionSearch search, Cdrs cdrs) implements Routes {
    private static final int MAX_ROWS = 10_000;
    /** Within Lambda's 6 MB response as text, though not in Base64. */
    private static final int MAX_BYTES = 5_000_000;

    private static final List<String> SESSION_COLUMNS = List.of(
            "id",
            "stationId",
            "evseId",
            "connectorId",
            "locationId",
            "transactionId",
            "idToken",
            "state",
            "startedAt",
            "endedAt",
            "meterStartWh",
            "meterStopWh",
            "energyWh",
            "chargingSeconds",
            "parkedSeconds",
            "stopReason",
            "tariffId",
            "cost.exclVat",
            "cost.inclVat",
            "cost.currency",
            "co2Grams",
            "flags");
    private static final List<String> CDR_COLUMNS = List.of(
            "id",
            "issuedAt",
            "credits",
            "replaces",
            "sessionId",
            "stationId",
            "evseId",
            "locationId",
            "idToken",
            "partnerId",
            "contractId",
            "startedAt",
            "endedAt",
            "energyWh",
            "tariffId",
            "cost.exclVat",
            "cost.inclVat",
            "cost.currency",
            "co2Grams");

    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/sessions.csv", call -> file(call, SESSION_COLUMNS, search.selected(call), SessionView::of)),
                Route.get("/cdrs.csv", call -> file(call, CDR_COLUMNS, cdrs.selected(call), CdrView::of)));
    }

    private <T> WebResponse file(ApiCall call, List<String> columns, Selection<T> selection, Function<T, Object> view) {
        Optional<Page<T>> page =
                call.query("limit").or(() -> call.query("cursor")).map(paged -> selection.page(call.page()));
        List<T> rows = page.map(Page::items).orElseGet(() -> selection.first(MAX_ROWS + 1));
        StringWriter out = new StringWriter();
        CsvWriter.header(out, columns);
        rows.forEach(row -> CsvWriter.row(out, columns, Json.tree(view.apply(row))));
        byte[] bytes = out.toString().getBytes(UTF_8);
        if (rows.size() > MAX_ROWS || bytes.length > MAX_BYTES) {
            throw new Problem(
                    422,
                    "A file has at most " + MAX_ROWS
                            + " rows and 5 MB. Narrow it with from and to, or page with limit and cursor.");
        }
        WebResponse file = WebResponse.of(200, "text/csv; charset=utf-8", bytes)
                .with(
                        "Content-Disposition",
                        "attachment; filename=\"" + call.route().path().substring(1) + "\"");
        return page.map(Page::nextCursor)
                .map(cursor -> file.with("X-Next-Cursor", cursor))
                .orElse(file);
    }
}
