package dev.ampwire.functions.reports;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.model.StationRef;
import java.util.List;
import java.util.function.Predicate;

/** What stations have reported, in the API. */
public record ReportRoutes(ReportLog reportLog, Stations stations) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(Route.get("/stations/{id}/reports", this::reports));
    }

    private Page<Report> reports(ApiCall call) {
        Predicate<String> action = call.filter("action");
        Predicate<String> request = call.filter("requestId");
        return reportLog
                .of(registered(call), call.times(""))
                .where(entry -> action.test(entry.action())
                        && request.test(String.valueOf(entry.view().requestId())))
                .page(call.page())
                .map(ReportLog.Entry::view);
    }

    private StationRef registered(ApiCall call) {
        return stations.require(call.station()).ref();
    }
}
