package dev.ampwire.functions.csv;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.web.Problem;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;

/** Stations and tokens from CSV files, in the API. */
public record ImportRoutes(Stations stations, Tokens tokens) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.post(
                        "/imports/stations", call -> run(call, new ImportTarget.OfStations(stations, call.tenant()))),
                Route.post("/imports/tokens", call -> run(call, new ImportTarget.OfTokens(tokens, call.tenant()))));
    }

    private static CsvImport.Outcome run(ApiCall call, ImportTarget subject) {
        DecodedFile file =
                DecodedFile.of(call.request().body(), call.query("encoding").map(ImportRoutes::charset));
        SheetTimes times = new SheetTimes(
                zone(call.query("timeZone").orElse("UTC")),
                call.query("dateOrder").orElse(null));
        return new CsvImport(subject, file, times)
                .run(call.query("dryRun").orElse("").equals("true"));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("encoding", "must be a name such as utf-8 or windows-1250");
        }
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw Problem.badRequest("timeZone", "must be an IANA time zone, such as Europe/Amsterdam");
        }
    }
}
