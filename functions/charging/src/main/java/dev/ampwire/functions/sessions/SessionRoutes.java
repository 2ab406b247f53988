package dev.ampwire.functions.sessions;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.metering.Energy;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.samples.SampleDrops;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.samples.SampleView;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.WebResponse;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sessions and samples in the API. */
public record SessionRoutes(
        SessionReviews reviews,
        SessionSearch search,
        TransparencyFiles transparencyFiles,
        SampleLog sampleLog,
        SampleDrops sampleDrops,
        Stations stations,
        Sessions sessions)
        implements Routes {
    record Samples(
            List<SampleView> items,
            @Nullable String nextCursor,
            @Nullable Instant droppedAt) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        "/sessions",
                        call -> search.selected(call).page(call.page()).map(SessionView::of)),
                Route.get("/sessions/{id}", call -> SessionView.of(named(call))),
                Route.get("/sessions/{id}/samples", this::samples),
                Route.get(
                        "/sessions/{id}/signed-readings",
                        call -> WebResponse.of(200, "application/xml", transparencyFiles.of(named(call)))
                                .with("Content-Disposition", "attachment; filename=\"signed-readings.xml\"")),
                Route.get("/stations/{id}/samples", this::idleSamples),
                Route.post(
                        "/sessions/{id}/close",
                        call -> SessionView.of(reviews.close(
                                call.caller(), call.variable("id"), call.body(SessionReviews.Closing.class)))),
                Route.post(
                        "/sessions/{id}/attach",
                        call -> SessionView.of(reviews.attach(
                                call.caller(), call.variable("id"), call.body(SessionReviews.Attaching.class)))));
    }

    private Samples samples(ApiCall call) {
        Session session = named(call);
        Energy.Believed believed = session.assessment().energy().believed();
        Page<SampleView> page = sampleLog
                .page(call.tenant(), session.id(), call.page())
                .map(entry -> SampleView.of(entry, session.terms().energyScale(), believed::agreeWith));
        return new Samples(
                page.items(),
                page.nextCursor(),
                sampleDrops.droppedAt(call.tenant(), session.id()).orElse(null));
    }

    private Page<SampleView> idleSamples(ApiCall call) {
        Station station = stations.require(call.station());
        return sampleLog
                .page(station.ref(), call.times(""), call.page())
                .map(entry -> SampleView.of(entry, station.settings().energyScale(), reading -> true));
    }

    private Session named(ApiCall call) {
        return sessions.require(call.tenant(), call.variable("id"));
    }
}
