package dev.ampwire.functions.jobs;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import java.util.List;
import java.util.function.Predicate;

/** Jobs in the API. */
public record JobRoutes(Jobs jobs, Stations stations) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/stations/{id}/jobs", this::list),
                Route.get(
                        "/stations/{id}/jobs/{jobId}",
                        call -> JobView.of(jobs.find(call.station(), call.variable("jobId"))
                                .orElseThrow(() -> Problem.notFound("job", call.variable("jobId"))))));
    }

    private Page<JobView> list(ApiCall call) {
        Predicate<String> type = call.filter("type");
        Predicate<String> state = call.filter("state");
        return jobs.of(stations.require(call.station()).ref(), call.times(""))
                .where(job ->
                        type.test(job.type().word()) && state.test(job.state().word()))
                .page(call.page())
                .map(JobView::of);
    }
}
