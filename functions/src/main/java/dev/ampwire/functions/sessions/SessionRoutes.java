package dev.ampwire.functions.sessions;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.metering.Energy;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Sessions and samples in the API. */
public record SessionRoutes(Backend backend) implements Routes {
    @Override
    public List<Route> all() {
        Reviews reviews = new Reviews(backend);
        return List.of(
                Route.get("/sessions", call -> selected(call).page(call.page()).map(SessionView::of)),
                Route.get("/sessions/{id}", call -> SessionView.of(named(call))),
                Route.get("/sessions/{id}/samples", this::samples),
                Route.get(
                        "/sessions/{id}/signed-readings",
                        call -> WebResponse.of(
                                        200,
                                        "application/xml",
                                        new TransparencyFiles(new SampleLog(backend), new Stations(backend))
                                                .of(named(call)))
                                .with("Content-Disposition", "attachment; filename=\"signed-readings.xml\"")),
                Route.get("/stations/{id}/samples", this::idleSamples),
                Route.post(
                        "/sessions/{id}/close",
                        call -> SessionView.of(
                                reviews.close(call.caller(), call.variable("id"), call.body(Reviews.Closing.class)))),
                Route.post(
                        "/sessions/{id}/attach",
                        call -> SessionView.of(reviews.attach(
                                call.caller(), call.variable("id"), call.body(Reviews.Attaching.class)))));
    }

    /** The sessions that a request's filters select, read through the narrowest index. */
    public Selection<Session> selected(ApiCall call) {
        Sessions sessions = new Sessions(backend);
        Range times = call.times("");
        Optional<String> token = call.query("idToken");
        Optional<Session.State> state =
                call.query("state").map(word -> Session.State.valueOf(word.toUpperCase(Locale.ROOT)));
        Optional<String> flag = call.query("flag");
        if (flag.isPresent()
                && Arrays.stream(Flag.values()).noneMatch(known -> known.word().equals(flag.get()))) {
            throw Problem.badRequest(
                    "flag",
                    "must be one of "
                            + Arrays.stream(Flag.values()).map(Flag::word).toList());
        }
        return call.query("stationId")
                .map(id -> sessions.of(new StationRef(call.tenant(), id), times))
                .or(() -> token.map(idToken -> sessions.ofToken(call.tenant(), idToken, times)))
                .or(() -> state.map(wanted -> sessions.inState(call.tenant(), wanted, times)))
                .orElseGet(() -> sessions.of(call.tenant(), times))
                .where(session -> token.isEmpty()
                        || session.idToken()
                                .filter(token.get()::equalsIgnoreCase)
                                .isPresent())
                .where(session -> state.isEmpty() || session.state() == state.get())
                .where(session -> flag.isEmpty()
                        || SessionView.of(session).flags().stream()
                                .map(Flag::word)
                                .anyMatch(flag.get()::equals));
    }

    private Page<SampleView> samples(ApiCall call) {
        Session session = named(call);
        Energy.Believed believed = session.assessment().energy().believed();
        return new SampleLog(backend)
                .page(session, call.page())
                .map(entry -> SampleView.of(entry, session.terms().energyScale(), believed::agreeWith));
    }

    private Page<SampleView> idleSamples(ApiCall call) {
        Station station = new Stations(backend).require(call.station());
        return new SampleLog(backend)
                .page(station.ref(), call.times(""), call.page())
                .map(entry -> SampleView.of(entry, station.settings().energyScale(), reading -> true));
    }

    private Session named(ApiCall call) {
        return new Sessions(backend).require(call.tenant(), call.variable("id"));
    }
}
